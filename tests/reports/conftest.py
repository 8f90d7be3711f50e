import base64
import re
import shutil
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from playwright.sync_api import sync_playwright


class Page(HTMLParser):
    """A page as its reader meets it. Parsing an image proves that it is well-formed."""

    def __init__(self, source):
        super().__init__()
        self.tags, self.images, self.headings, self.rows, self._pieces = set(), [], [], [], []
        self._open = None
        self.feed(source)
        self.text = " ".join(" ".join(self._pieces).split())
        self.image_text = " ".join(" ".join(image.itertext()) for image in self.images)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self._open = tag
        if tag == "tr":
            self.rows.append([])
        if tag in ("td", "th"):
            self.rows[-1].append("")
        if tag == "img":
            encoded = re.fullmatch(r"data:image/svg\+xml;base64,(.*)", dict(attributes)["src"])[1]
            self.images.append(ElementTree.fromstring(base64.b64decode(encoded)))

    def handle_endtag(self, tag):
        self._open = None

    def handle_data(self, data):
        if self._open not in ("style", "script"):
            self._pieces.append(data)
        if self._open in ("td", "th"):
            self.rows[-1][-1] += data
        if self._open == "h2":
            self.headings.append(data)


@pytest.fixture(scope="session")
def parse():
    return lambda page: Page(page if isinstance(page, str) else page.read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium")
    if not chromium:
        pytest.skip("needs `chromium` on PATH")
    with sync_playwright() as playwright:
        flags = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"]
        browser = playwright.chromium.launch(executable_path=chromium, args=flags)
        yield browser
        browser.close()


@pytest.fixture
def tab(browser):
    tab = browser.new_page(viewport={"width": 1280, "height": 800}, offline=True)
    tab.set_default_timeout(180_000)
    yield tab
    tab.close()
