from tests.hawaii.conftest import audited  # noqa: F401
