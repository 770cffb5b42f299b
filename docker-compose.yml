# Put POSTGRES_PASSWORD in a .env file beside this one. docs/operators.md has the steps.
name: cyclemap

x-settings: &settings
  DATABASE_URL: postgresql://cyclemap@postgres:5432/cyclemap
  # Apart from the URL, so that it may hold any character.
  PGPASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
  CYCLEMAP_PUBLIC_URL: ${CYCLEMAP_PUBLIC_URL:-}
  CYCLEMAP_TRUSTED_PROXIES: ${CYCLEMAP_TRUSTED_PROXIES:-0}
  CYCLEMAP_OIDC_ISSUER: ${CYCLEMAP_OIDC_ISSUER:-}
  CYCLEMAP_OIDC_CLIENT_ID: ${CYCLEMAP_OIDC_CLIENT_ID:-}
  CYCLEMAP_OIDC_CLIENT_SECRET: ${CYCLEMAP_OIDC_CLIENT_SECRET:-}
  CYCLEMAP_OIDC_NAME: ${CYCLEMAP_OIDC_NAME:-}
  CYCLEMAP_SOLVE_SLOTS: ${CYCLEMAP_SOLVE_SLOTS:-2}
  SMTP_URL: ${SMTP_URL:-}
  CYCLEMAP_MAIL_FROM: ${CYCLEMAP_MAIL_FROM:-}

# Both roles have the image's health check.
x-role: &role
  build: .
  environment: *settings
  init: true
  restart: unless-stopped
  stop_grace_period: 20s
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  depends_on:
    postgres:
      condition: service_healthy

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    command: [postgres, -c, max_connections=300]
    environment:
      POSTGRES_USER: cyclemap
      POSTGRES_DB: cyclemap
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql
    healthcheck:
      # Over TCP, since the server that initialises a new volume listens only on a socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=cyclemap]
      interval: 5s
      retries: 12

  app:
    <<: *role
    command: [serve, --no-worker]
    ports:
      - ${CYCLEMAP_LISTEN:-127.0.0.1:3000}:3000

  worker:
    <<: *role
    command: [worker, --health-port, '3000']

volumes:
  database:
