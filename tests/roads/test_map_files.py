"""Roads from a map file, by the real OSRM."""

import math
import os
import signal
import sys
import time
from pathlib import Path

import numpy as np
import pytest

import greenfront as gf
from greenfront.roads import graph, programs
from support import river_town
from support.osrm import build_car_graph, in_one_request, programs_or_skip, routed
from support.river_town import CAR_PARK, lat_lon, spread, town, write_map

ACROSS_THE_RIVER = [(8.5, 2), (10.5, 2)]


def test_a_one_way_street_makes_the_way_back_longer(town_map):
    km = town((2.5, 5), (4.5, 5)).with_roads(town_map).distances_km
    assert km.round(2).tolist() == [[0, 0.2], [1.8, 0]]


def test_one_map_serves_each_profile_of_the_fleet_by_its_own_rules(town_map):
    spots = [*ACROSS_THE_RIVER, (8.5, 13), (10.5, 13)]
    by_road = town(*spots, profiles=("car", "truck", "bicycle")).with_roads(town_map)
    km = {name: tables["distances_km"].round(1) for name, tables in by_road.profiles.items()}
    assert (km["car"][0, 1], km["truck"][0, 1], km["bicycle"][0, 1]) == (0.2, 3.4, 0.2)
    assert (km["car"][2, 3], km["bicycle"][2, 3]) == (1.2, 0.2)
    assert np.array_equal(by_road.distances_km, by_road.profiles["car"]["distances_km"])


def test_a_truck_keeps_off_bridges_whose_weight_limit_is_for_lorries_alone(tmp_path, monkeypatch):
    programs_or_skip()
    limits = {2: {"maxweight:hgv": "7.5"}, 4: {"maxweightrating:hgv": "12 t"}}
    monkeypatch.setattr(river_town, "BRIDGES", limits | {6: {"maxweight:hgv": "40"}})
    by_road = town(*ACROSS_THE_RIVER, profiles=["truck"]).with_roads(write_map(tmp_path / "t.osm"))
    assert by_road.distances_km[0, 1].round(1) == 0.2
    assert by_road.profiles["truck"]["distances_km"][0, 1].round(1) == 1.0


def test_a_named_map_serves_only_its_profile_and_says_so(town_map):
    with pytest.warns(gf.InputWarning, match='"van" has no profile, so it drives on straight'):
        by_road = town(*ACROSS_THE_RIVER, profiles=(None, "truck")).with_roads({"truck": town_map})
    assert by_road.distances_km is None
    assert list(by_road.profiles) == ["truck"]


@pytest.mark.parametrize(
    ("profile", "name", "cause"),
    [
        ("lorry", None, '"lorry" is not built in; use one of car, truck, bicycle'),
        ("truck", "truk", 'no vehicle has; did you mean "truck"'),
        (None, "truck", "no vehicle has; give vehicles that profile"),
    ],
)
def test_a_profile_that_has_no_roads_is_refused(town_map, profile, name, cause):
    with pytest.raises(gf.InputError, match=cause):
        town(*ACROSS_THE_RIVER, profiles=[profile]).with_roads({name: town_map})


def test_a_profile_without_tables_is_refused_by_what_computes():
    instance = town(*ACROSS_THE_RIVER, profiles=["truck"])
    for use in (gf.solve, lambda instance: gf.check(instance, gf.Plan(0, 0, []))):
        with pytest.raises(gf.InputError, match=r'"truck" is not in profiles; .*--roads'):
            use(instance)


def test_an_island_is_cut_off_and_a_car_park_is_not(town_map):
    km = town((0, 5), (51, 3), (53, 3), CAR_PARK[1]).with_roads(town_map).distances_km
    assert km[1].round(1).tolist() == [math.inf, 0, 0.2, math.inf]
    assert km[0].round(1).tolist() == [0, math.inf, math.inf, 0]


def test_tables_of_an_island_alone_are_not_mixed_with_those_of_the_town(town_map):
    island = [(51, 3), (53, 3)]
    assert town(*island).with_roads(town_map).distances_km[0, 1].round(1) == 0.2
    km = town(*island, (3, 3)).with_roads(town_map).distances_km
    assert km[0].round(1).tolist() == [0, 0.2, math.inf]


def test_the_longest_requests_are_within_what_osrm_takes(tmp_path, monkeypatch):
    """Full blocks, with the longest coordinates, and a radius for an island."""
    programs_or_skip()
    monkeypatch.setattr(river_town, "SOUTH", -47.132)
    monkeypatch.setattr(river_town, "WEST", -109.505)
    spots = [(step / 10, row) for step in range(graph.BLOCK_SIDE // 7) for row in range(20)]
    map_file = river_town.write_map(tmp_path / "town.osm")
    km = town(*spots, (51, 3)).with_roads(map_file).distances_km
    assert km[0, [1, -1]].round(1).tolist() == [0.1, math.inf]


def test_a_far_place_is_refused_by_id_until_the_limit_allows_it(town_map):
    instance = town((0, 0), (3, 3), (5, -25))
    with pytest.raises(gf.InputError, match=r'"C2" is 2\.5 km from the nearest road\. .*is 1$'):
        instance.with_roads(town_map)
    assert instance.with_roads(town_map, max_snap_km=3).distances_km[0, 2].round(1) == 0.5


def test_swapped_coordinates_get_a_hint_and_a_short_list(town_map):
    places = [lat_lon(*spot) for spot in spread(30)]
    instance = gf.Instance(
        depots=town((0, 0)).depots,
        customers=[gf.Customer(f"C{n}", lat=lon, lon=lat) for n, (lat, lon) in enumerate(places)],
        vehicles=town((0, 0)).vehicles,
    )
    with pytest.raises(gf.InputError, match=r'"C0" is 5,\d+\.\d km .* look swapped') as error:
        instance.with_roads(town_map)
    assert "and up to 20 more" in str(error.value)


def test_the_graph_goes_by_content_and_version_not_by_name(town_map, cache, monkeypatch):
    instance = town(*ACROSS_THE_RIVER)
    first = instance.with_roads(town_map)
    assert instance.with_roads(town_map.rename(town_map.with_name("copy.osm"))) == first
    assert len(list(cache.glob("*/graph"))) == 1
    slow = instance.with_roads(write_map(town_map, maxspeed="5"))
    assert slow.durations_minutes[0, 1] > 3 * first.durations_minutes[0, 1]
    monkeypatch.setattr(programs.Programs, "version", lambda _: "v99")
    instance.with_roads(town_map)
    assert len(list(cache.glob("*/graph"))) == 3


def test_a_large_map_is_hashed_again_once_it_changes(town_map, cache, monkeypatch):
    monkeypatch.setattr(graph, "_HASHED_ONCE_ABOVE", 0)
    instance = town(*ACROSS_THE_RIVER)
    first = instance.with_roads(write_map(town_map, maxspeed="10"))
    assert instance.with_roads(town_map) == first
    assert instance.with_roads(write_map(town_map, maxspeed="20")) != first
    assert len(list(cache.glob("digests/*"))) == 2


def test_a_damaged_cache_is_made_anew(town_map, cache):
    first = town(*ACROSS_THE_RIVER).with_roads(town_map)
    next(cache.glob("*/*.sqlite")).write_bytes(b"rubbish" * 1000)
    assert town(*ACROSS_THE_RIVER).with_roads(town_map) == first


def test_a_cache_that_cannot_be_written_is_named(town_map, monkeypatch):
    monkeypatch.setenv("GREENFRONT_CACHE", str(town_map))
    with pytest.raises(gf.InputError, match=r"cannot keep roads in .*GREENFRONT_CACHE"):
        town(*ACROSS_THE_RIVER).with_roads(town_map)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("absent.osm", None, "cannot read the map: no such file"),
        ("page.osm.pbf", "<html>Not found</html>", "could not build car roads"),
        ("sea.osm", '<osm version="0.6"/>', "could not build car roads"),
        ("roads.shp", "", "neither an OpenStreetMap extract"),
    ],
)
def test_a_file_that_is_no_map_is_refused_and_leaves_no_graph(
    town_map, cache, name, content, cause
):
    file = town_map.with_name(name)
    if content is not None:
        file.write_text(content)
    with pytest.raises(gf.InputError, match=cause):
        town(*ACROSS_THE_RIVER).with_roads(file)
    assert [*cache.glob("*/graph"), *cache.glob("*/draft")] == []


def test_without_osrm_the_message_says_how_to_get_it(tmp_path, monkeypatch):
    monkeypatch.setattr(programs, "found_programs", lambda: None)
    remedy = "--python-version 3.12" if sys.version_info < (3, 12) else r"greenfront\[roads\]"
    with pytest.raises(gf.InputError, match=f"(?s)needs OSRM.*{remedy}"):
        town(*ACROSS_THE_RIVER).with_roads(write_map(tmp_path / "town.osm"))


def test_two_runs_at_once_build_one_graph(town_map, spawn):
    town(*ACROSS_THE_RIVER).write(town_map.with_name("town.json"))
    runs = [spawn("convert", "town.json", "--roads", town_map, "--out", "-") for _ in range(2)]
    (first, told), (second, also_told) = (run.communicate() for run in runs)
    assert [run.returncode for run in runs] == [0, 0]
    assert first == second
    assert (told + also_told).count("Building the car roads") == 1


def is_running(process_id):
    try:
        return Path(f"/proc/{process_id}/stat").read_text().split()[2] != "Z"
    except OSError:
        return False


def until(condition):
    deadline = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return found


@pytest.mark.skipif(sys.platform != "linux", reason="looks into /proc")
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_osrm_ends_with_us_and_the_next_run_starts_afresh(town_map, cache, spawn, ending):
    real, stand_ins = programs_or_skip(), town_map.with_name("osrm") / "bin"
    stand_ins.mkdir(parents=True)
    (stand_ins.parent / "share").mkdir()
    (stand_ins.parent / "share" / "profiles").symlink_to(real.profiles())
    stand_ins.with_name("__init__.py").touch()
    for name in ("osrm-routed", "osrm-extract"):
        (stand_ins / name).symlink_to(real.folder / name)
    started = town_map.with_name("started")
    (stand_ins / "osrm-contract").write_text(f'#!/bin/sh\necho $$ > "{started}"\nexec sleep 100\n')
    (stand_ins / "osrm-contract").chmod(0o755)
    town(*ACROSS_THE_RIVER).write(town_map.with_name("town.json"))

    # The folder stands in for the package of the extra.
    path = os.pathsep.join([str(town_map.parent), *sys.path])
    run = spawn("check", "town.json", "--roads", town_map, env=os.environ | {"PYTHONPATH": path})
    builder = until(lambda: started.exists() and started.read_text().strip())
    assert is_running(builder)
    run.send_signal(ending)
    assert run.wait() == (130 if ending == signal.SIGINT else -ending)
    until(lambda: not is_running(builder))
    assert list(cache.glob("*/graph")) == []

    assert town(*ACROSS_THE_RIVER).with_roads(town_map).distances_km[0, 1].round(1) == 0.2
    assert len(list(cache.glob("*/graph"))) == len(list(cache.iterdir())) == 1
    assert list(cache.glob("*/draft")) == []


@pytest.mark.skipif(sys.platform != "linux", reason="looks into /proc")
def test_our_server_listens_on_loopback_only_and_is_gone_afterwards(town_map, cache):
    def listening_on(port):
        rows = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()]
        return [row[1][:8] for row in rows if row[1].endswith(f":{port:04X}") and row[3] == "0A"]

    town(*ACROSS_THE_RIVER).with_roads(town_map)
    with graph.served(next(cache.glob("*/graph")), programs_or_skip()) as url:
        port = int(url.rpartition(":")[2])
        assert listening_on(port) == ["0100007F"]
    assert listening_on(port) == []


def test_on_a_real_map_file_and_server_give_the_tables_of_one_request(shared_data, tmp_path):
    map_file = tmp_path / "real.osm.pbf"
    map_file.symlink_to(shared_data / "maps" / "liechtenstein.osm.pbf")
    places = np.random.default_rng(1).uniform((47.1, 9.5), (47.22, 9.54), (230, 2)).round(6)
    instance = gf.Instance(
        depots=[gf.Depot("D", lat=47.14, lon=9.52)],
        customers=[gf.Customer(f"C{n}", lat=a, lon=b) for n, (a, b) in enumerate(places)],
        vehicles=town((0, 0)).vehicles,
    )
    own_graph = build_car_graph(map_file)
    with routed(own_graph, "--max-table-size", "300") as url:
        km, minutes = in_one_request(url, instance)
    with routed(own_graph) as url:
        for source in (map_file, url):
            by_road = instance.with_roads(source, max_snap_km=5)
            assert np.array_equal(by_road.distances_km, km)
            assert np.array_equal(by_road.durations_minutes, minutes)
