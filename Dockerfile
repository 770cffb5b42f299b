FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build && npm pack && mkdir /release && tar -xzf cyclemap-*.tgz -C /release --strip-components=1
WORKDIR /release
RUN cp /app/package-lock.json /app/.npmrc .
# --omit=dev would keep the build tools, which are optional peers of packages that we need.
RUN npm pkg delete devDependencies && npm install --package-lock-only --legacy-peer-deps --offline --no-audit
RUN npm ci --legacy-peer-deps --ignore-scripts

FROM node:22-bookworm-slim
ENV HOST=0.0.0.0 PORT=3000 CYCLEMAP_DATA_DIR=/data
WORKDIR /app
COPY --from=build /release .
RUN ln -s /app/dist/server/cli/main.js /usr/local/bin/cyclemap && install -d -o node -g node /data
USER node
EXPOSE 3000
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/healthz`).then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["cyclemap"]
CMD ["serve"]
