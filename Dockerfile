FROM node:24-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY tsconfig.json ./
COPY server server
COPY scripts scripts
COPY public public
RUN npm run build

FROM node:24-slim AS packages
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --omit=dev --ignore-scripts

FROM node:24-slim
# For FLATLEAF_REPO, and for the dates of commits.
RUN apt-get update && apt-get install -y --no-install-recommends git git-lfs ca-certificates openssh-client && rm -rf /var/lib/apt/lists/*
ENV NODE_ENV=production FLATLEAF_HOST=0.0.0.0 PORT=3000 FLATLEAF_CACHE=/tmp/flatleaf
WORKDIR /app
COPY package.json LICENSE ./
COPY --from=packages /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY views views
# The sample site, until a volume is mounted over it. With FLATLEAF_REPO, /content counts from the repository's top.
COPY content /content
VOLUME /content
# The image's `node` user, by number so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 3000
HEALTHCHECK --interval=15s --timeout=5s --start-period=30s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:' + process.env.PORT + '/healthz').then((r) => process.exit(r.ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["node", "/app/dist/cli/main.js"]
CMD ["serve", "/content"]
