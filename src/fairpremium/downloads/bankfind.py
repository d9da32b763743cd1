"""Pages of records from the FDIC's BankFind API, with retries."""

import http.client
import json
import time
import urllib.error
import urllib.parse
import urllib.request
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple, TypeVar

from fairpremium import __version__
from fairpremium.errors import FairpremiumError, InputError

ADDRESS = "https://api.fdic.gov/banks"
PAGE_ROWS = 10_000
ATTEMPTS = 6
TIMEOUT_SECONDS = 120
LONGEST_WAIT_SECONDS = 120
PASSING_STATUSES = (408, 425, 429)
Record = dict[str, Any]
Result = TypeVar("Result")


class Page(NamedTuple):
    total: int
    records: list[Record]


class _PassingFaultError(Exception):
    """Worth another try, after at least the seconds that the server asked for."""

    def __init__(self, reason: str, seconds: float = 0) -> None:
        super().__init__(reason)
        self.seconds = seconds


@dataclass
class BankFind:
    address: str
    key: str | None
    on_retry: Callable[[str], None]
    first_wait: float = 1.0

    def __post_init__(self) -> None:
        if not self.address.startswith(("https://", "http://")):
            raise InputError(f"--url: {self.address!r} must start with https:// or http://.")

    def _reason(self, error: urllib.error.HTTPError) -> str:
        """The server's own words, without our key, which it may quote."""
        try:
            answer = json.loads(error.read(100_000))
            listed = answer.get("errors") or [answer.get("error", answer)]
            words = [e if isinstance(e, str) else e.get("detail") or e.get("message") or e.get("title") for e in listed]
        except (OSError, http.client.HTTPException, ValueError, AttributeError, TypeError):
            return ""
        reason = "; ".join(map(str, filter(None, words)))
        hidden = reason.replace(self.key, "***") if self.key else reason
        return "".join(filter(str.isprintable, hidden))[:500].rstrip(".")

    def _page(self, endpoint: str, query: dict[str, object]) -> Page:
        sent = {**query, "format": "json", **({"api_key": self.key} if self.key else {})}
        address = f"{self.address.rstrip('/')}/{endpoint}?{urllib.parse.urlencode(sent)}"
        request = urllib.request.Request(address, headers={"User-Agent": f"fairpremium/{__version__}"})
        try:
            with urllib.request.urlopen(request, timeout=TIMEOUT_SECONDS) as response:
                answer = json.load(response)
            return Page(int(answer["meta"]["total"]), [dict(entry["data"]) for entry in answer["data"]])
        except urllib.error.HTTPError as error:
            said = f"HTTP {error.code} {error.reason}"
            if error.code >= 500 or error.code in PASSING_STATUSES:
                asked = error.headers.get("Retry-After", "")
                raise _PassingFaultError(said, int(asked) if asked.isdecimal() else 0) from None
            advice = "Set FDIC_API_KEY to a valid key." if error.code in (401, 403) else "Check the address with --url."
            if reason := self._reason(error):
                said, advice = f"{said}: {reason}", "Please report this." if error.code == 400 else advice
            raise FairpremiumError(f"The FDIC's {endpoint} service answered {said}. {advice}") from None
        except (OSError, http.client.HTTPException) as error:
            raise _PassingFaultError(str(getattr(error, "reason", type(error).__name__))) from None
        except (ValueError, KeyError, TypeError):
            raise _PassingFaultError("an answer that is not the expected JSON") from None

    def _patiently(self, what: str, attempt: Callable[[], Result]) -> Result:
        for number in range(ATTEMPTS):
            try:
                return attempt()
            except _PassingFaultError as fault:
                reason = str(fault)
                if number < ATTEMPTS - 1:
                    wait = min(max(self.first_wait * 2**number, fault.seconds), LONGEST_WAIT_SECONDS)
                    self.on_retry(f"{what}: {reason}; trying again in {wait:g} s")
                    time.sleep(wait)
        raise FairpremiumError(
            f"{what}: gave up after {ATTEMPTS} tries ({reason}). What was fetched is kept: run the command again to "
            f"go on."
        )

    def records(self, what: str, endpoint: str, query: dict[str, object]) -> list[Record]:
        """Every record, each once, and as many as the server says there are."""

        def next_page(offset: int) -> Page:
            page = self._page(endpoint, {**query, "limit": PAGE_ROWS, "offset": offset})
            if not page.records and offset < page.total:
                raise _PassingFaultError(f"an empty page at row {offset:,} of {page.total:,}")
            return page

        def all_pages() -> list[Record]:
            total, records = self._patiently(what, lambda: next_page(0))
            while len(records) < total:
                page = self._patiently(what, partial(next_page, len(records)))
                if page.total != total:
                    raise _PassingFaultError("the data changed between two pages")
                records += page.records
            if (n_distinct := len({json.dumps(record, sort_keys=True) for record in records})) != total:
                raise _PassingFaultError(f"{n_distinct:,} distinct rows where the server counts {total:,}")
            return records

        return self._patiently(what, all_pages)
