"""How long a student waits in the browser: python -m benchmarks.workbench SITE

SITE is from `smt course export --site --week 6 --runtime DIR`, and is served on this machine. Each
sheet starts in a browser with nothing cached, and Check is pressed as soon as the page is there.
"""

import shutil
import sys
import threading
import time
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from playwright.sync_api import Page, sync_playwright

from smt.grading.judging.model_solution import model_source
from smt.grading.tasks.sheet import sheet_folders


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_: object) -> None:
        pass


def seconds_to_all_points(page: Page, number: int) -> float:
    """Time the way from the chapter to the report on a right solution."""
    source, started = model_source(number), time.perf_counter()
    page.goto(f"sheet{number}.html")
    page.click("text=Write it in the browser")
    page.wait_for_selector(".ace_line")
    page.evaluate("source => ace.edit('editor').setValue(source)", source)
    page.click("#check")
    page.wait_for_selector("#stop:disabled", timeout=300_000)
    if "100 / 100" not in (report := page.inner_text("#report")):
        sys.exit(report)
    return time.perf_counter() - started


def main(site: str) -> None:
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=site))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
        for number in sheet_folders():
            with browser.new_page(base_url=f"http://127.0.0.1:{server.server_port}") as page:
                print(f"sheet {number}: {seconds_to_all_points(page, number):.1f} s", flush=True)


if __name__ == "__main__":
    main(sys.argv[1])
