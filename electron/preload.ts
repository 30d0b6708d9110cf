import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { type Bridge, COMMAND_CHANNEL, EVENT_CHANNEL } from './ipc/bridge';

const bridge: Bridge = {
  invoke: (command, input) => ipcRenderer.invoke(COMMAND_CHANNEL, command, input),
  listen(listener) {
    ipcRenderer.on(EVENT_CHANNEL, (_event, name: string, payload: Uint8Array) => listener(name, payload));
  },
  // Electron 32 replaced `File.path` with `webUtils`.
  pathOf: (file) => (webUtils ? webUtils.getPathForFile(file) : (file as File & { path: string }).path),
};

contextBridge.exposeInMainWorld('namesake', bridge);
