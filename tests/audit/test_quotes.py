"""The quotes file, and the tolerance."""

from zoneinfo import ZoneInfo

import pyarrow as pa
import pyarrow.parquet
import pytest

from rule731.errors import UsageError
from tests.audit.support import OPEN, at, audited, found, order, trade, write_log

THROUGH = [("violation", "no-trade-through", 2)]
HEADER = "time,symbol,bid,ask\n"


@pytest.fixture
def audit_with(tmp_path):
    """A buy that does not route trades at $10.04, ten seconds after the open."""
    taker = order("2", "buy", 100, "10.04", trade("2", "1", "10.04", 100), type="non_routable")
    log = write_log(
        tmp_path / "day", [order("1", "sell", 100, "10.04") | {"time": at(5)}, taker | {"time": at(10)}]
    )

    def audit_with(content, **settings):
        if content is not None:
            (tmp_path / "quotes").write_bytes(content.encode() if isinstance(content, str) else content)
        return audited(log, quotes=tmp_path / "quotes", **settings)

    return audit_with


@pytest.mark.parametrize(
    ("offers", "tolerance", "findings"),
    [
        ({0: "10.03"}, None, THROUGH),
        ({0: "10.05"}, None, []),
        ({0: "10.05", 9.5: "10.03"}, None, []),
        ({0: "10.05", 8.5: "10.03"}, None, THROUGH),
        ({0: "10.05", 9.5: "10.03"}, 0.1, THROUGH),
        ({0: "10.03", 10.5: "10.05"}, None, []),
        ({0: "10.03", 11.5: "10.05"}, None, THROUGH),
        ({11.5: "10.05", 0: "10.03"}, None, THROUGH),
        ({0: "10.02", 9.5: "10.03"}, None, THROUGH),
        ({20: "10.03"}, None, []),
    ],
)
def test_a_quote_that_changed_within_the_tolerance_counts_either_way(audit_with, offers, tolerance, findings):
    rows = "".join(f"{at(seconds)},XYZ,10.00,{offer}\n" for seconds, offer in offers.items())
    assert found(audit_with(HEADER + rows, quote_tolerance=tolerance)) == findings


def test_a_symbol_without_quotes_is_said_to_have_none(audit_with):
    result = audit_with(f"{HEADER}{at(0)},ABC,10.00,10.03\n")
    assert (result.findings, result.inputs[1].notes) == ((), ("It has symbols that no log names: ABC.",))
    assert any("Away quote was not known" in sentence for sentence in result.left_out)


def test_bands_bind_unless_they_changed_within_the_tolerance(audit_with):
    rows = "time,symbol,bid,ask,lower,upper\n" + f"{at(0)},XYZ,10.00,10.05,,\n" + "{},XYZ,,,9.00,10.03\n"
    assert found(audit_with(rows.format(at(1)))) == [("violation", "within-bands", 2)]
    assert found(audit_with(rows.format(at(9.5)))) == []


@pytest.mark.parametrize(
    "time", [pa.array([OPEN]), pa.array([at(0)]), pa.array([int(OPEN.timestamp()) * 10**9])]
)
def test_parquet_with_prices_as_floats(audit_with, tmp_path, time):
    table = pa.table({"time": time, "symbol": ["XYZ"], "bid": [10.0], "ask": [10.03], "venue": [[1]]})
    pyarrow.parquet.write_table(table, tmp_path / "quotes")
    assert found(audit_with(None)) == THROUGH


@pytest.mark.parametrize(
    "content",
    [
        f"Quotes\r\n\r\n Symbol ;Time;Bid Price;Offer\r\nXYZ;{at(0)};10,00;10,03\r\n;;;\r\n".encode("utf-16"),
        '"time"\t"symbol"\t"bid"\t"ask"\n"20260302-14:30:00"\t"XYZ"\t"$10.00"\t"$10.03"'.encode("utf-8-sig"),
        f"{HEADER}{at(0)},xyz,1.000E+01,1.003E+01\n",
        f"{HEADER}2026-03-02 09:30:00-05:00,XYZ,0,10.030\n",
    ],
)
def test_as_a_spreadsheet_saves_it(audit_with, content):
    assert found(audit_with(content)) == THROUGH


def test_a_time_without_a_zone_is_not_guessed(audit_with):
    content = f"{HEADER}2026-03-02 09:30:00,XYZ,10.00,10.03\n2026-03-02 09:31:00,XYZ,10.00,10.05\n"
    with pytest.raises(UsageError, match=r"quotes:2: .* names no zone; give --time-zone"):
        audit_with(content)
    assert found(audit_with(content, time_zone=ZoneInfo("America/New_York"))) == THROUGH


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("when,what\n1,2\n", "quotes:1: needs a header"),
        ("", "quotes:1: needs a header"),
        (f"{HEADER}03/02/2026 14:30,XYZ,10.00,10.03\n", "quotes:2: '03/02/2026 14:30' is not a time"),
        (f"{HEADER}{at(0)},XYZ,10.00,ten\n", "quotes:2: `ask` is 'ten'"),
        (f'{HEADER}{at(0)},XYZ,10.00,"1,234"\n', "quotes:2: `ask` is '1,234'"),
        (f"{HEADER}{at(0)},XYZ,10,00,10,03\n", "quotes:2: the row has 6 cells"),
        (f"{HEADER}{at(0)},XYZ,10.00,10.035\n", "quotes:2: 10.035 is not a positive price in the MPV"),
        (f"{HEADER}{at(0)},XYZ,10.00\n", "quotes:2: the row has 3 cells"),
        (b"PAR1 and no more", "as Parquet"),
    ],
)
def test_a_bad_row_is_an_error_that_names_it(audit_with, content, message):
    with pytest.raises(UsageError, match=message):
        audit_with(content)


def test_a_log_without_times_cannot_take_quotes(tmp_path):
    (tmp_path / "quotes").write_text(f"{HEADER}{at(0)},XYZ,10.00,10.03\n")
    with pytest.raises(UsageError, match="day:1: has no time"):
        audited(write_log(tmp_path / "day", [order("1", "buy", 100, "9.00")]), quotes=tmp_path / "quotes")
