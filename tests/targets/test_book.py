"""The plan book, in Chromium."""

import re

import pytest

from compiler.plan.notation import spoken

BOOK = "out/millbrook/book/index.html"


@pytest.fixture
def open_book(browser, here):
    errors, requests = [], []

    def open_book(name=BOOK, **options):
        here.ok("build", "--target", "book")
        page = browser.new_page(offline=True, **options)
        page.on("pageerror", lambda error: errors.append(error))
        page.on("request", lambda request: requests.append(request.url))
        page.goto((here.path / name).as_uri())
        return page

    yield open_book
    for context in browser.contexts:
        context.close()
    assert errors == []
    assert all(url.endswith("/index.html") for url in requests)


def shown(page):
    return page.locator("article:visible .id").all_inner_texts()


def test_search_by_code_name_alias_and_description(county, open_book):
    page = open_book()
    for words, codes in [
        ("car", ["CAR", "CARDIAC"]),
        ("LIFT ass", ["LIFT"]),
        ("dwelling", ["HOUSE"]),
        ("two families", ["HOUSE"]),
        ("zzz", []),
    ]:
        page.fill("#search", words)
        assert shown(page) == codes


def test_the_page_shows_what_explain_does(county, open_book):
    page = open_book("out/north-valley/book/index.html")
    for box, alarm in [("201", "1"), ("205", "2"), ("210", "3")]:
        page.select_option("#box", page.locator("#box option", has_text=box).get_attribute("value"))
        page.select_option("#alarm", index=int(alarm) - 1)
        for one in county.json("explain", "north-valley", "--box", box, "--alarm", alarm):
            answer = page.locator(f"#code-{one['code']} .answer")
            assert answer.locator(".send").inner_text() == spoken(one["summary"]).replace(
                "none", "no dispatch"
            )
            units = re.findall(
                r"\b[A-Z]+\d+\b", " ".join(answer.locator(".units").all_inner_texts())
            )
            assert sorted(units) == sorted(slot["unit"] for slot in one["units"] if slot["unit"])


def test_it_works_by_keyboard_and_links_reach_hidden_codes(county, open_book):
    page = open_book()
    page.locator("[data-condition=hydrants]").press("ArrowDown")
    assert page.inner_text("#code-HOUSE .send") == "3E 1T 1M 2WT 1BC"
    page.keyboard.press("/")
    page.keyboard.type("dwelling")
    assert shown(page) == ["HOUSE"]
    page.locator("#code-HOUSE a").press("Enter")
    assert (page.url.endswith("#code-APT"), page.is_visible("#code-APT")) == (True, True)


def test_without_javascript_every_response_is_readable(county, open_book):
    page = open_book(java_script_enabled=False)
    assert "3E 1T 1M 2WT 1BC" in page.inner_text(".paper tr:has(th:text-is('HOUSE'))")
    assert not page.is_visible("#search")


def test_it_fits_a_phone(county, open_book):
    page = open_book(viewport={"width": 360, "height": 640})
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_print_has_every_code_and_the_box_cards_whatever_the_search(county, open_book):
    page = open_book()
    page.fill("#search", "lift")
    page.emulate_media(media="print")
    assert page.locator(".paper tbody tr:visible").count() == 14
    assert page.locator(".box:visible").count() == 12
    assert not page.is_visible("#search")


def test_the_index_leads_to_each_book(county, open_book):
    page = open_book("out/index.html")
    names = page.get_by_role("link").all_inner_texts()
    assert names == sorted(names)
    page.get_by_role("link", name="Lakeshore").first.click()
    assert page.url.endswith("out/lakeshore/book/index.html")


def test_plan_text_stays_text(here, open_book):
    text = "</script><img src=x onerror=made=1>\"'&amp;"
    quoted = "'" + text.replace("'", "''") + "'"
    here.plan(
        f"""
        conditions: {{c: [a, {quoted}]}}
        codes:
          {quoted}:
            name: {quoted}
            description: {quoted}
            aliases: ['"><img src=y>']
            send: none
            rules: [{{when: {{c: {quoted}}}, notify: [{quoted}]}}]
        """
    )
    page = open_book("out/town/book/index.html")
    page.select_option("[data-condition=c]", index=1)
    assert (page.locator("img").count(), page.locator("script").count()) == (0, 1)
    assert shown(page) == [text]
    assert f"notify {text}" in page.inner_text(".answer")
