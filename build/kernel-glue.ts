import { copyFileSync, existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/**
 * Most of the kernel's start-up is embind compiling an invoker for each of some 100,000 methods.
 * These patches put that off until a method is first called.
 */
const PATCHES: [find: string, replacement: string][] = [
  [
    'function craftInvokerFunction(',
    `function craftInvokerFunction(name,types,owner,invoker,target){var crafted;return function(){
      if(!crafted)crafted=craftInvokerNow(name,types,owner,invoker.resolve?invoker.resolve():invoker,target);
      return crafted.apply(this,arguments)}}
    function craftInvokerNow(`,
  ],
  [
    'function embind__requireFunction(',
    `function embind__requireFunction(signature,raw){var found;
      function resolve(){return found||(found=requireFunctionNow(signature,raw))}
      function lazy(){return resolve().apply(null,arguments)}
      lazy.resolve=resolve;return lazy}
    function requireFunctionNow(`,
  ],
  [
    'function createNamedFunction(',
    `function createNamedFunction(name,body){
      return {[name]:function(){"use strict";return body.apply(this,arguments)}}[name]}
    function createNamedFunctionNow(`,
  ],
  ['export default Module;', 'module.exports=Module;'],
];

function patched(glue: string): string {
  return PATCHES.reduce((text, [find, replacement]) => {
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
