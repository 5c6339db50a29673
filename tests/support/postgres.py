"""With NOBAT_TEST_POSTGRES set to a server's address, each test hospital gets a database of its own there."""

import os
from uuid import uuid4

import pytest
from sqlalchemy import NullPool, create_engine, make_url

SERVER = os.environ.get("NOBAT_TEST_POSTGRES")

needs_postgres = pytest.mark.skipif(not SERVER, reason="NOBAT_TEST_POSTGRES is not set")


def execute(statement):
    url = make_url(SERVER).set(drivername="postgresql+psycopg")
    with create_engine(url, poolclass=NullPool, isolation_level="AUTOCOMMIT").connect() as connection:
        connection.exec_driver_sql(statement)


def create_database():
    name = f"nobat_test_{uuid4().hex}"
    execute(f"CREATE DATABASE {name}")
    return make_url(SERVER).set(database=name).render_as_string(hide_password=False)


def drop_database(url):
    execute(f"DROP DATABASE {make_url(url).database} WITH (FORCE)")
