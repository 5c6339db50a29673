"""What this process counts, for Prometheus."""

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram

REGISTRY = CollectorRegistry()

LAST_TICK = Gauge("nobat_last_tick_timestamp_seconds", "When the scheduled steps last ran", registry=REGISTRY)
LAST_CONTACT = Gauge("nobat_last_contact_timestamp_seconds", "When updates were last received", registry=REGISTRY)
ERRORS = Counter("nobat_errors", "Errors written to the log", registry=REGISTRY)
SOLVE_FAILURES = Counter("nobat_solve_failures", "Solves that failed, and will be tried again", registry=REGISTRY)
SOLVE_SECONDS = Histogram("nobat_solve_seconds", "Solves", buckets=(1, 3, 10, 30, 60, 180, 600), registry=REGISTRY)
