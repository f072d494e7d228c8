# Cairn and PostgreSQL on one machine: `docker compose up`, then open http://localhost:8080.
name: cairn

services:
  cairn:
    build: .
    init: true
    restart: unless-stopped
    # Longer than server.shutdown_timeout, so that requests in flight can finish.
    stop_grace_period: 35s
    depends_on:
      postgres:
        condition: service_healthy
    environment:
      CAIRN_DATABASE_URL: postgres://cairn@postgres:5432/cairn
      PGPASSWORD: ${POSTGRES_PASSWORD:-cairn}
      # In open mode every caller is an admin, so the port is published on loopback only.
      # Set CAIRN_AUTH_MODE before you publish it any wider.
      CAIRN_AUTH_INSECURE: "true"
      CAIRN_SERVER_ALLOWED_HOSTS: cairn
    ports:
      - "127.0.0.1:8080:8080"

  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: cairn
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-cairn}
      POSTGRES_DB: cairn
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the image's first-start server listens on a socket only.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=cairn"]
      interval: 2s
      timeout: 3s
      retries: 30

volumes:
  postgres:
