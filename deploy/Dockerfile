# From the repository's root: docker build -f deploy/Dockerfile -t nobat .
FROM python:3.11-slim-bookworm AS build
COPY . /src
RUN python -m venv /opt/nobat \
    && /opt/nobat/bin/pip install --no-cache-dir --constraint /src/requirements.lock "/src[postgres]"

FROM python:3.11-slim-bookworm
RUN useradd --uid 10001 --no-create-home --home-dir /var/lib/nobat --shell /usr/sbin/nologin nobat \
    && install -d -o nobat -g nobat -m 700 /var/lib/nobat
COPY --from=build /opt/nobat /opt/nobat
# With XDG_DATA_HOME, the SQLite file and the backups land in /var/lib/nobat.
ENV PATH=/opt/nobat/bin:$PATH XDG_DATA_HOME=/var/lib PYTHONUNBUFFERED=1
# The solver is compiled at its first use, and /opt is read-only.
ENV NUMBA_CACHE_DIR=/var/lib/nobat/compiled
USER 10001
WORKDIR /var/lib/nobat
VOLUME /var/lib/nobat
# Port 0 turns /health off, and then there is nothing to check.
HEALTHCHECK --interval=60s --timeout=15s --start-period=120s \
    CMD python -c "import http.client, os, sys; bot = http.client.HTTPConnection('127.0.0.1', int(os.environ.get('NOBAT_HEALTH_PORT') or 9464) or sys.exit(), 10); bot.request('GET', '/health'); sys.exit(bot.getresponse().status != 200)"
ENTRYPOINT ["nobat"]
CMD ["run"]
