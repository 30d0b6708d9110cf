import './theme/tokens.css';
import './theme/base.css';
import { createRoot } from 'react-dom/client';
import { subscribe } from '../electron/ipc/client';
import { handleKey, handleMenu } from './keys/shortcuts';
import { App } from './shell/App';
import { connect } from './state/app';

window.addEventListener('keydown', handleKey);
subscribe('menu', handleMenu);
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
void connect();
