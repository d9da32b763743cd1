"""`fetch fdic` against a stand-in for BankFind on loopback, with simulated banks."""

import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, urlsplit

import pandas as pd
import pytest

from fairpremium.downloads import bankfind, fdic
from fairpremium.downloads.fdic import fetch_fdic
from fairpremium.errors import FairpremiumError
from fairpremium.terminal.console import Progress
from harness import fairpremium, load

FAILURES = [
    {"CERT": 3, "FAILDATE": "7/19/2024", "RESTYPE": "FAILURE", "COST": 20},
    {"CERT": 77777, "FAILDATE": "1/5/1990"},
]


def reports(day, n_banks):
    fields = {"REPDTE": day, "ASSET": 100, "LIAB": 90, "EQ": 10, "DEP": 80, "DEPINS": 60, "UNASKED": 1}
    return [{**fields, "CERT": n, "BKCLASS": "NC" if n == 2 else "N"} for n in range(1, n_banks + 1)]


class StandIn(BaseHTTPRequestHandler):
    def do_GET(self):
        address, server = urlsplit(self.path), self.server
        asked = dict(parse_qsl(address.query))
        server.requests.append(asked)
        rows = FAILURES if address.path == "/failures" else server.quarters.get(asked["filters"][-8:], [])
        fault, start = server.faults.pop(0) if server.faults else None, int(asked.get("offset", 0))
        if isinstance(fault, dict):
            self.send_response(400)
            self.end_headers()
            self.wfile.write(json.dumps(fault).encode())
            return
        if isinstance(fault, int) or int(asked["limit"]) > 10_000:
            self.send_error(fault or 400)
            return
        page = rows[0 if fault == "repeated" else start :][: {"empty": 0, "short": 2}.get(fault, int(asked["limit"]))]
        data = [{"data": {name: row[name] for name in asked["fields"].split(",") if name in row}} for row in page]
        body = json.dumps({"meta": {"total": len(rows)}, "data": data}).encode()
        self.send_response(200)
        self.end_headers()
        self.wfile.write(body[:40] if fault == "cut" else body)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), StandIn) as server:
        server.quarters, server.faults, server.requests = (
            {day: reports(day, 8) for day in ("20240331", "20240630")},
            [],
            [],
        )
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


@pytest.fixture
def fetch(server, tmp_path, monkeypatch):
    monkeypatch.setattr(bankfind, "PAGE_ROWS", 4)
    api = bankfind.BankFind(server.url, None, print, first_wait=0)
    return lambda refresh=False: fetch_fdic(tmp_path, 2024, api, Progress(is_quiet=True), refresh)


def held(folder):
    return {path.stem: pd.read_parquet(path).CERT.tolist() for path in (folder / "financials").glob("*")}


def test_the_command_pages_past_ten_thousand_rows_into_a_folder_that_loads(server, tmp_path):
    server.quarters["20240331"] = reports("20240331", 10_003)
    done = fairpremium("fetch", "fdic", tmp_path / "in", "--from", "2024", "--url", server.url, FDIC_API_KEY="k3y")
    assert {asked["api_key"] for asked in server.requests} == {"k3y"}
    assert "k3y" not in done.stdout + done.stderr
    _, rows = load(tmp_path / "in", tmp_path / "loaded.duckdb")
    # Bank 2 is uninsured.
    assert rows("select count(*), min(insured_deposits) from balance_sheets") == [(10_002 + 7, 60)]
    assert rows("select bank_id, cost from interventions") == [("3", 20)]


@pytest.mark.parametrize("fault", [500, 429, "empty", "short", "cut", "repeated"])
def test_a_bad_second_page_is_made_good(server, fetch, tmp_path, fault):
    server.faults = [None, fault]
    fetch()
    assert held(tmp_path) == {quarter: list("12345678") for quarter in ("2024Q1", "2024Q2")}


def test_it_gives_up_without_half_a_file_then_resumes_and_fetches_only_what_is_new(server, fetch, tmp_path):
    server.faults = [None] * 3 + [503] * bankfind.ATTEMPTS
    with pytest.raises(FairpremiumError, match=r"2024Q2.*HTTP 503.*run the command again"):
        fetch()
    assert list(held(tmp_path)) == ["2024Q1"]
    assert "1 of them fetched now" in fetch()
    assert "0 of them fetched now" in fetch()
    server.quarters["20240630"] = reports("20240630", 9)
    assert "1 of them fetched now" in fetch()
    assert len(held(tmp_path)["2024Q2"]) == 9


def test_an_amended_report_is_picked_up_and_named_and_an_old_one_on_a_refresh(server, fetch, tmp_path, monkeypatch):
    monkeypatch.setattr(fdic, "QUARTERS_FETCHED_AGAIN", 1)
    fetch()
    assert "1 earlier quarter with the FDIC's; no change" in fetch()
    for rows in server.quarters.values():
        rows[2]["EQ"] = -4
    server.quarters["20240630"][0]["CERT"] = 9
    monkeypatch.setitem(FAILURES[0], "COST", 25)
    assert fetch().splitlines()[2:] == [
        "financials/2024Q2.parquet: 1 added (CERT 9); 1 withdrawn (CERT 1); 1 amended (CERT 3) in EQ.",
        "failures.csv: 1 amended (CERT 3) in COST.",
    ]
    assert pd.read_parquet(tmp_path / "financials").query("CERT == '3'").EQ.tolist() == [10, -4]
    assert fetch(refresh=True).splitlines()[2:] == ["financials/2024Q1.parquet: 1 amended (CERT 3) in EQ."]
    assert pd.read_parquet(tmp_path / "financials").query("CERT == '3'").EQ.tolist() == [-4, -4]


def test_the_us_record_comes_along_and_never_replaces_the_users_own(fetch, tmp_path):
    (tmp_path / "Schemes.xlsx").write_text("mine")
    assert "The shipped US record is in loss_history.csv." in fetch()
    assert (pd.read_csv(tmp_path / "loss_history.csv").year.min(), (tmp_path / "schemes.csv").exists()) == (1979, False)
    (tmp_path / "loss_history.csv").write_text("edited")
    assert "shipped" not in fetch()
    assert (tmp_path / "loss_history.csv").read_text() == "edited"


def test_a_refused_key_is_not_tried_again(server, fetch):
    server.faults = [403]
    with pytest.raises(FairpremiumError, match="FDIC_API_KEY"):
        fetch()
    assert len(server.requests) == 1


def test_a_missing_quarter_between_others_is_an_error(server, fetch):
    server.quarters["20241231"] = reports("20241231", 3)
    with pytest.raises(FairpremiumError, match=r"no rows for financials/2024Q3"):
        fetch()


def test_the_figures_of_the_us_rule_are_fetched_with_a_whole_years_income(server, fetch, tmp_path):
    loans = {"LNCON": 9, "LNCRCD": 4, "LNRE": 50, "LNRECONS": 10, "LNRERES": 25, "INSDATE": "07/01/2019", "RBCT1J": 9}
    for day, income in {"20240331": 1, "20240630": 3, "20240930": 4, "20241231": 7, "20250331": 5}.items():
        server.quarters[day] = [row | loans | {"IBEFTAX": income} for row in reports(day, 3)]
    fetch()
    _, rows = load(tmp_path, tmp_path / ".loaded.duckdb")
    found = pd.read_parquet(tmp_path / "bank_figures").query("bank_id == '1'")
    assert found.pretax_income_12m.tolist() == [4, 6, pytest.approx(16 / 3), 7, 5 + 7 - 1]
    assert found.iloc[1][["other_consumer_loans", "other_real_estate_loans", "years_insured"]].tolist() == [5, 15, 5]
    assert rows("select count(distinct bank_id) from bank_figures") == [(2,)]


def test_a_refusal_gives_the_servers_own_reason_without_the_key(server):
    server.faults = [{"errors": [{"status": 400, "detail": "Unknown field BIDNAME for key s3cret."}]}]
    with pytest.raises(FairpremiumError, match=r"HTTP 400 Bad Request: Unknown field BIDNAME for key \*\*\*\."):
        bankfind.BankFind(server.url, "s3cret", print).records("failures", "failures", {})
