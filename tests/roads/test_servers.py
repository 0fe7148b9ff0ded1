"""Roads from a real osrm-routed, and from a relay before it that fails in many ways."""

import socket
import sys
import time

import numpy as np
import pytest

import greenfront as gf
from greenfront.roads import client, tables
from greenfront.roads.sources import OWN, sources_of
from support.osrm import build_car_graph, in_one_request, routed
from support.river_town import CAR_PARK, spread, town, write_map

SMALL = town(*spread(4))
SNAPPED = {"code": "Ok", "sources": [{"distance": 0}] * 4, "destinations": [{"distance": 0}]}


def assert_as_one_request(by_road, url):
    km, minutes = in_one_request(url, by_road)
    assert np.array_equal(by_road.distances_km, km)
    assert np.array_equal(by_road.durations_minutes, minutes)


def test_blocks_at_the_default_limits_give_the_table_of_one_request(osrm_url, town_graph):
    by_road = town(*spread(230)).with_roads(osrm_url)
    with routed(town_graph, "--max-table-size", "230") as generous:
        assert_as_one_request(by_road, generous)


def test_blocks_shrink_to_what_the_server_takes(osrm_url, town_graph):
    # So small a block may lie wholly in the car park, where OSRM would then leave its places.
    instance = town(*spread(14), *CAR_PARK, (-3, 4.3), (-3, 4.6), spread(14)[3])
    with routed(town_graph, "--max-table-size", "3") as strict:
        assert_as_one_request(instance.with_roads(strict), osrm_url)


def test_the_next_day_asks_only_for_new_places(relay, osrm_url):
    spots = spread(63)
    monday = town(*spots[:60]).with_roads(relay.url)
    relay.requests.clear()
    assert town(*spots[:60]).with_roads(relay.url) == monday
    town(*spots[50:10:-1]).with_roads(relay.url)
    assert relay.requests == []
    assert_as_one_request(town(*spots[:9:-1]).with_roads(relay.url), osrm_url)
    new_cells, new_places, sample = 53**2 - 50**2, 3, 9
    assert relay.cells_asked() == new_cells + new_places + sample


def test_places_known_from_different_days_get_the_legs_between_them(relay, osrm_url):
    spots = spread(20)
    for day in (spots[:10], spots[10:]):
        town(*day).with_roads(relay.url)
    assert_as_one_request(town(*spots).with_roads(relay.url), osrm_url)


@pytest.mark.parametrize("has_new_places", [True, False])
def test_a_server_that_has_changed_is_asked_anew(relay, tmp_path, monkeypatch, has_new_places):
    town(*spread(5)).with_roads(relay.url)
    if not has_new_places:
        monkeypatch.setattr(tables, "TRUSTED_SECONDS", 0)
    with routed(build_car_graph(write_map(tmp_path / "slow.osm", maxspeed="5"))) as relay.behind:
        assert_as_one_request(town(*spread(5 + has_new_places)).with_roads(relay.url), relay.behind)


def test_a_server_that_is_away_is_not_needed_for_known_places(relay, monkeypatch):
    first = SMALL.with_roads(relay.url)
    monkeypatch.setattr(tables, "TRUSTED_SECONDS", 0)
    relay.faults = ["drop", 503]
    assert SMALL.with_roads(relay.url) == first
    assert relay.faults == [503]


def test_passing_faults_are_tried_again(relay, osrm_url, monkeypatch):
    monkeypatch.setattr(client, "ANSWER_SECONDS", 1.0)
    relay.faults = ["hang", 500, "drop", (429, b"", {"Retry-After": "soon"}), None, 502, 414]
    assert_as_one_request(SMALL.with_roads(relay.url), osrm_url)
    assert relay.faults == []


def test_pauses_grow_and_follow_retry_after(relay, monkeypatch):
    monkeypatch.setattr(client, "FIRST_PAUSE_SECONDS", 0.05)
    monkeypatch.setattr(client, "LONGEST_PAUSE_SECONDS", 0.3)
    relay.faults = [(429, b"", {"Retry-After": "86400"}), 503, 503]
    started = time.monotonic()
    SMALL.with_roads(relay.url)
    assert time.monotonic() - started > 0.3 + 0.1 + 0.2


def test_what_came_before_a_failure_is_kept(relay, osrm_url, monkeypatch):
    monkeypatch.setattr(client, "AT_A_TIME", 1)
    instance = town(*spread(200))
    relay.faults = [None] * 5 + [503] * client.TRIES  # the places, then three blocks of four
    with pytest.raises(gf.InputError, match=r"failed 6 times \(HTTP 503\)"):
        instance.with_roads(relay.url)
    relay.requests.clear()
    instance.with_roads(relay.url)
    assert relay.cells_asked() == 100**2 + 9


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        (401, "refuses access"),
        ((302, b"", {"Location": "/elsewhere"}), "redirects elsewhere"),
        ((200, b"<html>Welcome</html>", {}), "does not answer as OSRM does"),
        ((404, [], {}), r"as OSRM does \(HTTP 404\)"),
        ((400, {"code": "InvalidUrl", "message": "a\x1b[2J"}, {}), r"InvalidUrl: a\\x1b"),
        ((200, SNAPPED | {"durations": [[0]] * 4}, {}), "sent no table"),
        ((200, SNAPPED | {"durations": [[0]] * 4, "distances": [[0]] * 3}, {}), "sent no table"),
        ((200, SNAPPED | {"durations": [[0]] * 4, "distances": [[-900]] * 4}, {}), "sent no table"),
        ((200, {"code": "Ok", "durations": [[0]] * 4, "distances": [[0]] * 4}, {}), "how far"),
    ],
)
def test_a_wrong_answer_is_refused_at_once(relay, fault, cause):
    relay.faults = [fault]
    with pytest.raises(gf.InputError, match=cause):
        SMALL.with_roads(relay.url)
    assert len(relay.requests) == 1


def test_a_server_for_which_all_is_too_big_is_given_up(relay):
    relay.faults = [(400, {"code": "TooBig"}, {})] * 20
    with pytest.raises(gf.InputError, match="TooBig"):
        SMALL.with_roads(relay.url)
    assert len(relay.requests) == 3


def test_a_server_that_does_not_run_is_named():
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{deaf.getsockname()[1]}"
        with pytest.raises(gf.InputError, match=f"{url} failed 2 times .*that the server runs"):
            SMALL.with_roads(url)


@pytest.mark.parametrize("tail", ["/", "/car/", "/car/route/v1/driving", "/table/v1/driving/"])
def test_a_url_may_have_a_path_or_name_a_service(relay, osrm_url, tail):
    assert_as_one_request(SMALL.with_roads(relay.url + tail), osrm_url)


def test_each_profile_may_have_a_server(relay, town_map):
    instance = town((8.5, 2), (10.5, 2), profiles=(None, "truck", "tricycle"))
    with pytest.raises(gf.InputError, match="--roads tricycle=URL"):
        instance.with_roads(town_map)
    with pytest.raises(gf.InputError, match="--roads truck=MAP_OR_URL"):
        instance.with_roads({None: relay.url, "tricycle": relay.url})
    by_road = instance.with_roads({None: town_map, "tricycle": relay.url})
    km = {name: tables["distances_km"][0, 1].round(1) for name, tables in by_road.profiles.items()}
    assert km == {"truck": 3.4, "tricycle": 0.2}


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("me:secret@localhost:5000", "starts with http://, as in http://localhost:5000$"),
        ("ftp://me:secret@localhost", "write a server's URL as"),
        ("http://me:secret/1@localhost", "%2F"),
        ("http://me:1/secret@localhost", "%2F"),
        ("http://", "write a server's URL as"),
        ("https://localhost/secret.osm.pbf", "download it"),
        ("", "must be a map file"),
        (5000, "must be a map file"),
        ({}, "is empty"),
        ({None: "a.osm", "": "b.osm"}, "two sources"),
    ],
)
def test_what_is_no_source_is_refused_without_its_password(source, cause):
    with pytest.raises(gf.InputError, match=cause) as error:
        SMALL.with_roads(source)
    assert "secret" not in str(error.value)


def test_places_without_latitude_are_refused_before_any_request(relay):
    flat = gf.Instance(depots=[gf.Depot("D", x=9, y=47)], customers=[], vehicles=SMALL.vehicles)
    with pytest.raises(gf.InputError, match='depot "D" has none; give it lat and lon'):
        flat.with_roads(relay.url)
    assert relay.requests == []


def test_a_depot_alone_has_a_table(relay):
    assert town((1, 1)).with_roads(relay.url).distances_km.tolist() == [[0]]


@pytest.mark.parametrize("host", ["999.1.1.1", "xn--a", "[v1.a]"])
def test_a_host_that_cannot_be_one_is_refused(host):
    with pytest.raises(gf.InputError, match="no valid host"):
        client.Client(sources_of(f"http://{host}", "roads", is_named=True)[OWN], "it")


@pytest.mark.parametrize(
    ("variable", "value", "remedy"),
    [
        ("all_proxy", "socks5://127.0.0.1:1", r"httpx\[socks\]"),
        ("https_proxy", "ftp://user:secret@127.0.0.1:1", "URL in HTTP_PROXY"),
        ("SSL_CERT_FILE", "absent.pem", "SSL_CERT_FILE"),
    ],
)
def test_unusable_settings_of_the_network_are_named(monkeypatch, variable, value, remedy):
    monkeypatch.setitem(sys.modules, "socksio", None)
    monkeypatch.setenv(variable, value)
    with pytest.raises(gf.InputError, match=remedy):
        client.Client(sources_of("https://roads.test", "roads", is_named=True)[OWN], "it")


def test_our_limit_on_a_move_holds_and_not_the_servers_default_radius(town_graph):
    off_the_road = town((1, 1), (15, 2), (25, 9))
    with routed(town_graph, "--default-radius", "100") as url:
        assert np.isfinite(off_the_road.with_roads(url).distances_km).all()
        with pytest.raises(gf.InputError, match=r'"C2" is 0\.\d+ km from the nearest road'):
            off_the_road.with_roads(url, max_snap_km=0.5)
