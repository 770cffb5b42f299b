// Serves the built pages on loopback, and tells its owner the port. They hold no data: the browser asks the API for that.
import { parentPort } from 'node:worker_threads';
import { openPort, refuseUpgrade } from '../http/port.ts';
import { openNext } from './next-app.ts';

const { onRequest } = await openNext({ live: false });
const port = await openPort('127.0.0.1', 0);
port.serve({ onRequest, onUpgrade: refuseUpgrade });
parentPort!.postMessage(port.number);
