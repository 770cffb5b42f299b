import { randomUUID } from 'node:crypto';
import type { RequestHandler, Response } from 'express';
import { cutText } from '../../../shared/model/text.ts';
import type { Log } from '../runtime/log.ts';

/** What the log knows of one request. */
export interface RequestTrace {
  requestId: string;
  log: Log;
  userId?: string;
  operation?: string;
}

const LONGEST_LOGGED_TEXT = 200;

export function newTrace(log: Log): RequestTrace {
  const requestId = randomUUID();
  return { requestId, log: log.child({ requestId }) };
}

export function traceOf(response: Response): RequestTrace {
  return response.locals.trace as RequestTrace;
}

/** One line for each request. Never its query string, headers or body, which is where links and passwords travel. */
export function logRequests(log: Log): RequestHandler {
  return (request, response, next) => {
    const trace = newTrace(log);
    const { method, path, ip } = request;
    const started = performance.now();
    response.locals.trace = trace;
    response.setHeader('x-request-id', trace.requestId);
    response.on('close', () => {
      const { statusCode: status } = response;
      const routine = status < 400 && (path === '/healthz' || path.startsWith('/_next/'));
      const entry = {
        method,
        path: cutText(path, LONGEST_LOGGED_TEXT),
        operation: trace.operation && cutText(trace.operation, LONGEST_LOGGED_TEXT),
        status,
        ms: Math.round(performance.now() - started),
        ip,
        userId: trace.userId,
      };
      trace.log[routine ? 'debug' : 'info'](entry, 'request');
    });
    next();
  };
}
