from docs import settings_reference
from tests.compatibility.surface import PINNED, surface


def test_nothing_public_is_gone_and_nothing_new_is_unpinned(empty):
    pinned, now = set(PINNED.read_text().splitlines()), surface(empty)
    assert sorted(pinned - now) == [], "a released name must keep working"
    assert sorted(now - pinned) == [], "`make docs` pins new names"


def test_the_settings_reference_is_current():
    assert settings_reference.PAGE.read_text(encoding="utf-8") == settings_reference.page(), "run `make docs`"
