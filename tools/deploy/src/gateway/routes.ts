export interface Route {
  readonly listenOn: number;
  readonly host: string;
  readonly port: number;
}

export function readRoutes(list = ''): Route[] {
  return list.split(',').map((entry) => {
    const [, listenOn, host, port] = /^(\d+)=([\w.-]+):(\d+)$/.exec(entry.trim()) ?? [];
    if (!host)
      throw new Error(`GATEWAY_ROUTES has "${entry.trim()}". Use a comma list such as 3001=bank:3000.`);
    return { listenOn: Number(listenOn), host, port: Number(port) };
  });
}
