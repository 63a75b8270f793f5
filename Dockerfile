# Wraps a bundle that `npm run build` has made: docker build --build-arg APP=NAME --tag NAME .
ARG NODE_IMAGE=node:24-slim
FROM ${NODE_IMAGE}

ARG APP=set-the-build-arg-APP
WORKDIR /app
COPY dist/apps/${APP} .

ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000
EXPOSE 3000

# `node`, by number, so that Kubernetes can tell that it is not root.
USER 1000:1000

# A slim image has no curl.
HEALTHCHECK --interval=5s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "http.get(`http://127.0.0.1:${process.env.PORT}/health/ready`, (reply) => process.exit(reply.statusCode === 200 ? 0 : 1))"]

CMD ["node", "--enable-source-maps", "main.js"]
