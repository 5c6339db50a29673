# Nobat with PostgreSQL. In this folder: cp ../.env.example .env, fill it in, and `docker compose up -d --build`.

x-logging: &logging
  driver: local
  options:
    max-size: 10m
    max-file: "5"

services:
  bot:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    env_file: .env
    environment:
      NOBAT_DATABASE_URL: postgresql://nobat:${POSTGRES_PASSWORD:?set it in .env}@database/nobat
      # Inside the container. `ports` keeps them on the machine's loopback.
      NOBAT_HEALTH_HOST: 0.0.0.0
      NOBAT_HEALTH_PORT: "9464"
      NOBAT_WEBHOOK_HOST: 0.0.0.0
      NOBAT_WEBHOOK_PORT: "8443"
      NOBAT_BOARD_HOST: 0.0.0.0
      NOBAT_BOARD_PORT: "8080"
    ports:
      - 127.0.0.1:8080:8080
      - 127.0.0.1:9464:9464
      - 127.0.0.1:8443:8443
    extra_hosts:
      - host.docker.internal:host-gateway # for a proxy on this machine
    volumes:
      - data:/var/lib/nobat
    depends_on:
      database:
        condition: service_healthy
    restart: unless-stopped
    init: true
    read_only: true
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true
    logging: *logging

  database:
    image: postgres:15-bookworm
    environment:
      POSTGRES_USER: nobat
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP: while it first sets itself up, the server answers on its socket alone.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=nobat"]
      interval: 5s
      retries: 24
    restart: unless-stopped
    logging: *logging

volumes:
  data:
  database:
