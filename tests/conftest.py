import os

import pytest
from hypothesis import HealthCheck, settings

from zeroline import create_app
from zeroline.language import is_on_page, language

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=150, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def app():
    app = create_app()
    app.testing = True  # so that a fault is raised, not turned into a 500 page
    return app


@pytest.fixture
def client(app):
    return app.test_client()


@pytest.fixture(autouse=True)
def _english():
    """A request leaves its language set in the thread that served it, which in a test is the test's own."""
    language.set("en")
    is_on_page.set(False)


@pytest.fixture
def solved(client):
    def solve(**request):
        reply = client.post("/api/v1/solve", json=request)
        assert reply.status_code == 200, reply.text
        return reply.json

    return solve


@pytest.fixture(scope="session")
def require():
    """A test that needs a program skips where it is missing, except in CI."""

    def check(found, advice):
        if not found:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(advice)
        return found

    return check
