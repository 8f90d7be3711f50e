"""Every page of the demo, in headless Chromium."""

import re
from pathlib import Path

import pytest

import bottomfish

BUNDLED = sorted(
    path.stem for path in (Path(bottomfish.__file__).parent / "templates" / "bundled").glob("*.toml")
)
PHONE, PAPER = 360, 680  # pixels; the last is A4 less its margins

# Each finds faults, so that a failure names them.
BROKEN_IMAGES = """async () => (await Promise.all([...document.images].map(
    image => image.decode().then(() => image.naturalWidth && image.alt ? null : image.outerHTML.slice(-80), () => image.alt)
))).filter(fault => fault !== null)"""
DEAD_ANCHORS = "[...document.querySelectorAll('a[href^=\"#\"]')].map(a => a.hash).filter(h => !document.querySelector(h))"
SHRUNKEN_IMAGES = """[...document.images].filter(image => {
    const drawn = +/width="([\\d.]+)pt"/.exec(atob(image.currentSrc.split(",")[1].slice(0, 400)))[1];
    return 10 * image.width / drawn < 9;  // pixels of a figure's 10-point text
}).map(image => image.alt)"""
TOO_WIDE = """[...document.querySelectorAll("table, img, p, h1")].filter(
    element => element.getBoundingClientRect().right > innerWidth + 1
).map(element => element.ariaLabel || element.textContent)"""
UNSEEN_TABLES = (
    "[...document.querySelectorAll('table')].filter(t => !t.checkVisibility()).map(t => t.ariaLabel)"
)


@pytest.mark.parametrize("name", ["index", *BUNDLED])
def test_page_on_a_desk_a_phone_and_paper(demo, tab, name):
    address = (demo.reports / f"{name}.html").as_uri()
    errors, requests = [], set()
    tab.on("console", lambda message: message.type in ("error", "warning") and errors.append(message.text))
    tab.on("pageerror", errors.append)
    tab.on("request", lambda request: request.url.startswith("data:") or requests.add(request.url))
    tab.goto(address)
    assert tab.evaluate(BROKEN_IMAGES) == []
    assert tab.evaluate(DEAD_ANCHORS) == []

    tab.set_viewport_size({"width": PAPER, "height": 800})
    tab.emulate_media(media="print")
    assert tab.evaluate(UNSEEN_TABLES) == []
    assert tab.evaluate(TOO_WIDE) == []
    sheets = len(re.findall(rb"/Type\s*/Page\b", tab.pdf(format="A4")))
    assert 1 <= sheets <= 40

    tab.emulate_media(media="screen")
    tab.set_viewport_size({"width": PHONE, "height": 740})
    tab.reload()
    tab.evaluate("document.querySelectorAll('details').forEach(folded => folded.open = true)")
    assert tab.evaluate(BROKEN_IMAGES) == []
    assert tab.evaluate("document.documentElement.scrollWidth") <= PHONE
    assert tab.evaluate(SHRUNKEN_IMAGES) == []
    assert (errors, requests) == ([], {address})


def test_the_index_leads_to_every_page(demo, tab):
    tab.goto((demo.reports / "index.html").as_uri())
    links = tab.evaluate("[...document.links].map(link => link.href)")
    assert sorted(links) == sorted((demo.reports / f"{name}.html").as_uri() for name in BUNDLED)
    title = tab.locator("td a").first.inner_text()
    tab.locator("td a").first.click()
    tab.wait_for_url(links[0])
    assert tab.title() == title
