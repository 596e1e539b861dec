"""Asks PROJ, through Debian's python3-pyproj, for what the tests of this package need.

datums   each datum's names and its shift to WGS 84, from the transformation of the widest area
systems  each system's code and well-known text
cases    for each system, a point of its area, its coordinates, and the text in three dialects
"""
import json, math, re, sqlite3, sys
import pyproj

database = sqlite3.connect(pyproj.datadir.get_data_dir() + "/proj.db")


def key(name):
    return re.sub("[^a-z0-9]", "", re.sub("^D_", "", name).lower())


def datums():
    units = dict(database.execute("select code, conv_factor from unit_of_measure where auth_name = 'EPSG'"))
    shifts = {}
    for datum, method, *v, length, angle, ratio in database.execute("""
        select d.name, h.method_name, tx, ty, tz, rx, ry, rz, scale_difference,
            translation_uom_code, rotation_uom_code, scale_difference_uom_code
        from helmert_transformation h
        join geodetic_crs c on (c.auth_name, c.code) = (h.source_crs_auth_name, h.source_crs_code)
        join geodetic_datum d on (d.auth_name, d.code) = (c.datum_auth_name, c.datum_code)
        join geodetic_crs t on (t.auth_name, t.code) = (h.target_crs_auth_name, h.target_crs_code)
        join geodetic_datum td on (td.auth_name, td.code) = (t.datum_auth_name, t.datum_code)
        join usage u on (u.object_table_name, u.object_auth_name, u.object_code) = ('helmert_transformation', h.auth_name, h.code)
        join extent e on (e.auth_name, e.code) = (u.extent_auth_name, u.extent_code)
        where td.ellipsoid_code in (7030, 7019) and h.auth_name in ('EPSG', 'ESRI')
        order by h.deprecated, h.auth_name, t.code != 4326,
            (north_lat - south_lat) * (east_lon - west_lon + 360 * (east_lon < west_lon)) desc, h.accuracy, h.code"""):
        shift = [round(x * units[length]) for x in v[:3]]
        # Molodensky and Badekas turn about a point nearby, which leaves only the translation.
        if v[3] is not None and "Badekas" not in method:
            sign = -1 if "Frame" in method else 1
            shift += [round(sign * math.degrees(x * units[angle]) * 3600, 1) + 0 for x in v[3:6]] + [round(v[6] * units[ratio] * 1e6)]
        shifts.setdefault(datum, shift if max(map(abs, shift)) > 2 else [])
    rows = database.execute("""
        select name, ellipsoid_code in (7030, 7019), (select group_concat(alt_name, '|') from alias_name a
            where (a.table_name, a.auth_name, a.code) = ('geodetic_datum', d.auth_name, d.code) and source = 'ESRI')
        from geodetic_datum d where auth_name in ('EPSG', 'ESRI') order by name""").fetchall()
    lines = {}
    for name, modern, aliases in rows:
        # A datum with another prime meridian, such as "Batavia (Jakarta)", has the shift of its namesake.
        shift = shifts.get(name, shifts.get(re.sub(r" \(\w+\)$", "", name)))
        if shift or (shift is not None and not modern):
            names = lines.setdefault(" ".join(f"{x:g}" for x in shift), set())
            names.update(map(key, [name, *(aliases.split("|") if aliases else [])]))
    print("\n".join(sorted(" ".join(sorted(names)) + ":" + shift for shift, names in lines.items())))


def systems():
    for authority, code in database.execute("""
        select auth_name, code from crs_view where auth_name in ('EPSG', 'ESRI') and (auth_name = 'EPSG') = (code < 32768)
        and type in ('projected', 'geographic 2D', 'geographic 3D', 'compound') order by code""").fetchall():
        yield code, pyproj.CRS.from_authority(authority, code)


def case(code, crs):
    west, south, east, north = crs.area_of_use.bounds
    lon, lat = west + 0.62 * ((east - west) % 360 or 360), south + 0.62 * (north - south)
    lon, lat = round((lon + 180) % 360 - 180, 3), round(lat, 3)
    to = pyproj.Transformer.from_crs(4326, crs, always_xy=True, area_of_interest=pyproj.aoi.AreaOfInterest(lon, lat, lon, lat))
    texts = []
    for dialect in "WKT1_ESRI", "WKT1_GDAL", "WKT2_2019":
        try:
            texts.append(crs.to_wkt(dialect))
        except pyproj.exceptions.CRSError:
            pass
    xy = [round(x, 7) for x in to.transform(lon, lat, errcheck=True)]
    return {"code": code, "degrees": [lon, lat], "xy": xy, "wkt": [text for text in texts if text]}


if sys.argv[1] == "datums":
    datums()
for code, crs in systems() if sys.argv[1] != "datums" else []:
    if sys.argv[1] == "systems":
        print(code, crs.to_wkt("WKT2_2019"))
    elif len(sys.argv) == 2 or str(code) in sys.argv:
        try:
            print(json.dumps(case(code, crs), ensure_ascii=False))
        except (pyproj.exceptions.ProjError, AttributeError):
            pass
