import http from 'node:http';
import https from 'node:https';

export interface WireRequest {
  readonly method: string;
  readonly url: URL;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: Buffer | undefined;
}

/** A reply as it arrived, before it is decompressed or parsed. */
export interface WireReply {
  readonly status: number;
  readonly headers: http.IncomingHttpHeaders;
  /** Names and values in turn, as they arrived. */
  readonly rawHeaders: readonly string[];
  /** Still compressed, if it was. Reading stops soon after the size cap. */
  readonly body: Buffer;
}

export interface NoReply {
  readonly cause: 'timeout' | 'refused' | 'reset';
  /** False until the connection and its TLS handshake are complete, so the server cannot have seen the request. */
  readonly sent: boolean;
  readonly detail: string;
}

/** What crossed the wire in one try. */
export interface Attempt {
  readonly request: WireRequest;
  /** Which of the request's headers hold credentials. An API key's can have any name. */
  readonly secretHeaders?: readonly string[];
  readonly result: WireReply | NoReply;
  readonly startedAt: Date;
  readonly durationMs: number;
}

/** Sends one request once. It follows no redirect, so credentials go only where the settings say. */
export class Wire {
  // Servers commonly drop an idle connection after 5 s. Leaving first avoids writing to a closing one.
  private readonly agents = {
    http: new http.Agent({ keepAlive: true, timeout: 4000 }),
    https: new https.Agent({ keepAlive: true, timeout: 4000 }),
  };

  constructor(private readonly maxReplyBytes: number) {}

  /** The deadline covers the reply's body too. */
  async send(
    { method, url, headers, body }: WireRequest,
    deadline: AbortSignal,
  ): Promise<WireReply | NoReply> {
    const options = { method, headers: { ...transportHeaders(headers, body), ...headers }, signal: deadline };
    const isTls = url.protocol === 'https:';
    const request = isTls
      ? https.request(url, { ...options, agent: this.agents.https })
      : http.request(url, { ...options, agent: this.agents.http });

    let sent = false;
    request.once('socket', (socket) => {
      if (!socket.connecting) sent = true;
      else socket.once(isTls ? 'secureConnect' : 'connect', () => (sent = true));
    });

    try {
      const reply = await new Promise<http.IncomingMessage>((resolve, reject) => {
        request.on('response', resolve).on('error', reject).end(body);
      });
      const { statusCode = 0, rawHeaders } = reply;
      return { status: statusCode, headers: reply.headers, rawHeaders, body: await this.readBody(reply) };
    } catch (error) {
      if (deadline.aborted) return { cause: 'timeout', sent, detail: 'no reply before the deadline' };
      const { code, message } = error as NodeJS.ErrnoException;
      // Under TLS 1.3 our side of the handshake ends first, and the server's refusal comes afterwards.
      if (code?.endsWith('ALERT_CERTIFICATE_REQUIRED')) sent = false;
      return {
        cause: sent ? 'reset' : 'refused',
        sent,
        detail: `the connection failed (${code ?? message})`,
      };
    }
  }

  close(): void {
    this.agents.http.destroy();
    this.agents.https.destroy();
  }

  private async readBody(reply: AsyncIterable<Buffer>): Promise<Buffer> {
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of reply) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > this.maxReplyBytes) break;
    }
    return Buffer.concat(chunks);
  }
}

/** Like `Host`, they stay out of an attempt, and so out of traces. A header of the request's own replaces them. */
function transportHeaders(own: WireRequest['headers'], body: Buffer | undefined): http.OutgoingHttpHeaders {
  const isChunked = Object.keys(own).some((name) => name.toLowerCase() === 'transfer-encoding');
  return {
    // Common firewalls refuse a request without one.
    'User-Agent': 'strata',
    // Node frames no body of a GET or a DELETE, so the server would take it for the next request.
    ...(body && !isChunked && { 'Content-Length': body.length }),
  };
}
