import { copyFileSync, existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Records each class and its members as the wasm announces them, and binds a class when it is first needed. */
const DEFERRED_CLASSES = `
  var deferredByType=new Map,deferredByName=new Map;
  function bindDeferred(entry){
    if(!entry||entry.bound)return;
    entry.bound=true;
    bindTypes([entry.args[3]]);
    registerClassNow.apply(null,entry.args);
    for(var member of entry.members)member.register.apply(null,member.args)}
  function bindTypes(types){
    for(var type of types)bindDeferred(deferredByType.get(type));
    return types.every(type=>registeredTypes.hasOwnProperty(type))}
  function deferMember(register,args){deferredByType.get(args[0]).members.push({register,args})}
  Object.setPrototypeOf(Module,new Proxy({},{get(target,name){
    if(!deferredByName.has(name))return target[name];
    bindDeferred(deferredByName.get(name));
    return Module[name]}}));
  function __embind_register_class(...args){
    var entry={args,members:[],bound:false};
    for(var i=0;i<3;i++)deferredByType.set(args[i],entry);
    deferredByName.set(readLatin1String(args[10]),entry)}
  function registerClassNow(`;

type Replacement = [find: string, replacement: string];

const deferMember = (kind: string, first = ''): Replacement => [
  `function __embind_register_class_${kind}(`,
  `function __embind_register_class_${kind}(...args){deferMember(function(){${first}register_${kind}_now(...args)},args)}
  function register_${kind}_now(`,
];

/** A method whose types are not bound yet binds them on its first call, which replaces it, and then calls that. */
const bindOnCall = (before: string, retry: string): Replacement => [
  `${before}throwUnboundTypeError(`,
  `${before.replace('()=>', 'function()')}if(bindTypes(rawArgTypes))return ${retry}.apply(this,arguments);throwUnboundTypeError(`,
];

/**
 * Most of the kernel's start-up is embind binding thousands of classes and compiling an invoker for each of their methods,
 * of which we use a few hundred. These replacements put that off until a class or a method is first used.
 */
const REPLACEMENTS: Replacement[] = [
  ['function __embind_register_class(', DEFERRED_CLASSES],
  deferMember('constructor'),
  deferMember('function'),
  deferMember('class_function'),
  deferMember('property', 'bindTypes([args[2],args[6]]);'),
  bindOnCall('+methodName;function unboundTypesHandler(){', 'proto[methodName]'),
  bindOnCall('push(methodName)}function unboundTypesHandler(){', 'proto[methodName]'),
  bindOnCall('constructor_body[argCount-1]=()=>{', 'classType.registeredClass.constructor_body[argCount-1]'),
  ['var registeredPointerRecord=', 'bindTypes([actualType]);var registeredPointerRecord='],
  ['var impl=registeredTypes[rawType];', 'bindTypes([rawType]);var impl=registeredTypes[rawType];'],
  ['return new Uint8Array(wasmBinary)', 'return wasmBinary'],
  [
    'function craftInvokerFunction(',
    `function craftInvokerFunction(name,types,owner,invoker,target){var crafted;return function(){
      if(!crafted)crafted=craftInvokerNow(name,types,owner,invoker,target);
      return crafted.apply(this,arguments)}}
    function craftInvokerNow(`,
  ],
  ['export default Module;', 'module.exports=Module;'],
];

function patched(glue: string): string {
  return REPLACEMENTS.reduce((text, [find, replacement]) => {
    if (text.split(find).length !== 2)
      throw new Error(`The kernel's glue code no longer holds "${find}" exactly once.`);
    return text.replace(find, () => replacement);
  }, glue);
}

/** Writes the patched glue, and the wasm as a separate file that users can replace (LGPL-2.1), with its licence. */
export function installKernel(folder: string): void {
  const source = dirname(require.resolve('opencascade.js/package.json'));
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, 'opencascade.cjs'),
    patched(readFileSync(join(source, 'dist/opencascade.full.js'), 'utf8')),
  );
  copyFileSync(join(source, 'LICENSE'), join(folder, 'LICENSE'));
  const [from, to] = [join(source, 'dist/opencascade.full.wasm'), join(folder, 'opencascade.wasm')];
  if (!existsSync(to) || statSync(to).size !== statSync(from).size) copyFileSync(from, to);
}
