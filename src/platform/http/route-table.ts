import type { FastifyContextConfig, FastifyInstance, RouteOptions } from 'fastify';

/** Collects the routes as they are added, and refuses to start if one leaves out its role or cache policy. */
export function collectRoutes(app: FastifyInstance): RouteOptions[] {
  const routes: RouteOptions[] = [];
  app.addHook('onRoute', (route) => {
    routes.push(route);
  });
  app.addHook('onReady', async () => {
    for (const { method, url, config } of routes) {
      if (!config?.role) throw new Error(`${method} ${url} declares no role`);
      if (method === 'GET' && !config.cache) throw new Error(`GET ${url} declares no cache policy`);
    }
  });
  return routes;
}

/** Declares the role and cache policy of the routes that a third-party plugin adds in this scope. */
export function declareForScope(scope: FastifyInstance, config: FastifyContextConfig): void {
  scope.addHook('onRoute', (route) => {
    route.config = { ...config, ...route.config };
  });
}
