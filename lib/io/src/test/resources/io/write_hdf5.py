"""Writes HDF5 files in many forms, and a table of what h5py reads from each, for HdfTest.

    python write_hdf5.py hdf5          the small set that is kept with the tests
    python write_hdf5.py FOLDER 3000   also so many files drawn from the whole grid

HdfTest reads another folder with -Dhdf5.grid=FOLDER. This needs h5py on HDF5 2.0, and hdf5plugin.
"""

import ctypes
import gzip
import random
import sys
import zlib
from pathlib import Path

import h5py
import hdf5plugin
import numpy as np

VERSIONS = ["earliest", "v108", "v110", "v112", "v114", "latest"]
TYPES = [
    "f2",
    ">f2",
    "f4",
    ">f4",
    "f8",
    ">f8",
    "i1",
    "u1",
    "i2",
    ">u2",
    ">i4",
    "u4",
    "i8",
    ">i8",
    "u8",
    "?",
    "c8",
    "c16",
    ">c16",
]
FILTERS = {
    "none": {},
    "gzip": {"compression": "gzip"},
    "shuffle": {"shuffle": True},
    "fletcher": {"fletcher32": True},
    "all": {"compression": "gzip", "shuffle": True, "fletcher32": True},
    "lzf": {"compression": "lzf"},
    "lzf-shuffle": {"compression": "lzf", "shuffle": True},
    "lz4": dict(hdf5plugin.LZ4()),
    "bitshuffle": dict(hdf5plugin.Bitshuffle()),
    "szip": {"compression": "szip"},
    "scaleoffset": {"scaleoffset": 2},
    "Zstandard": dict(hdf5plugin.Zstd()),
}
UNREAD = {"bitshuffle", "szip", "scaleoffset", "Zstandard"}


def values(shape, dtype):
    """Numbers that tell their places apart, with both signs and with the highest bit set."""
    count = np.arange(1, np.prod(shape) + 1).reshape(shape)
    kind = np.dtype(dtype).kind
    if kind == "b":
        return count * count % 7 < 2
    if kind == "u":
        return (np.iinfo(dtype).max - (count % 251).astype("u8")).astype(dtype)
    real = count if count.size <= 6 else (count % 1999 - 40) / (1 if kind == "i" else 4)
    return (
        real - 1j * (count % 13) if kind == "c" else real.astype("i8" if kind == "i" else "f8")
    ).astype(dtype)


def properties(layout):
    plist = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    plist.set_obj_track_times(False)
    if layout == "compact":
        plist.set_layout(h5py.h5d.COMPACT)
    if layout == "early":
        plist.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
    if layout == "plain-edges":
        # h5py has no word for H5D_CHUNK_DONT_FILTER_PARTIAL_CHUNKS.
        plist.set_chunk((1, 1))
        ctypes.CDLL(h5py.h5p.__file__).H5Pset_chunk_opts(ctypes.c_int64(plist.id), 2)
    return plist


def write(
    path,
    version="v110",
    shape=(7, 10),
    dtype="f8",
    packing="none",
    layout="",
    part=None,
    block=0,
    **options,
):
    """Writes the dataset A, whole or in part, and returns the cause for which it may be refused."""
    bounds = version if version == "latest" else (version, "v114")
    with h5py.File(path, "w", libver=bounds, userblock_size=block) as file:
        data = file.create_dataset(
            "A", shape, dtype, dcpl=properties(layout), **FILTERS[packing], **options
        )
        for where in [...] if part is None else part:
            data[where] = values(shape, dtype)[where]
        file.flush()
        stored = data.id.get_storage_size() > 0
        # A filter is skipped for a chunk that it cannot make smaller.
        masks = []
        if stored and packing in UNREAD:
            data.id.chunk_iter(lambda chunk: masks.append(chunk.filter_mask))
    if 0 in masks:
        return packing
    return "" if stored or "fillvalue" in options else "unwritten"


def row(path, refusal):
    """The name, the sides, a CRC-32 of the entries as doubles, and the cause of a refusal."""
    with h5py.File(path) as file:
        read = file["A"][...]
    name = "A"
    if read.ndim == 3:
        name, read = f"A[{len(read) - 1}]", read[-1]
    doubles = read.astype("c16").view("f8") if read.dtype.kind == "c" else read.astype("f8")
    size = "x".join(map(str, read.shape))
    crc = zlib.crc32((doubles + 0.0).astype(">f8").tobytes())
    return f"{path.name}.gz\t{name}\t{size}\t{crc}\t{refusal or '-'}\n"


def virtual(path):
    with h5py.File(path, "w") as file:
        file["B"] = values((2, 3), "f8")
        layout = h5py.VirtualLayout((2, 3), "f8")
        layout[:] = h5py.VirtualSource(".", "B", (2, 3))
        file.create_virtual_dataset("A", layout)
    return "virtual"


def resized(path, version):
    """Shrunk and grown again, so that a part of its old chunks holds the fill value."""
    write(path, version, chunks=(2, 3), maxshape=(7, None), fillvalue=7, packing="gzip")
    with h5py.File(path, "a") as file:
        file["A"].resize((3, 4))
        file["A"].resize((5, 8))
    return ""


def external(path):
    with h5py.File(path, "w") as file:
        file.create_dataset("A", (2, 3), "f8", external=[("/dev/zero", 0, 48)])
    return "external"


def annotated(path):
    """Attributes of new types, in a header that goes on in a second block."""
    write(path, "latest", dtype="c16", packing="gzip", block=512)
    with h5py.File(path, "a", libver="latest") as file:
        file["notes/text"] = "words"
        file["notes/names"] = np.array([b"a", b"b"])
        file.attrs["checked"] = True
        file["A"].attrs.update(gain=1j, unit="V", remark=np.arange(100), measured=True)
    return ""


def typed(path, base, change, cause):
    kind = base.copy()
    change(kind)
    with h5py.File(path, "w", libver="latest") as file:
        h5py.h5d.create(file.id, b"A", kind, h5py.h5s.create_simple((2, 3)))
        file["A"][...] = values((2, 3), "c16" if cause == "complex" else "i2")
    return cause


def chosen():
    """Each kind of index, filter and refusal, and the sizes at which an index changes its form."""
    s = np.s_
    six = {"version": "latest", "shape": (2, 3)}
    gaps = {"chunks": (2, 3), "fillvalue": 7, "part": [s[:2, 3:], s[6, :2]]}
    cases = {
        "growing-columns": {**six, "chunks": (1, 1), "maxshape": (2, None)},
        "growing-rows": {"chunks": (2, 3), "maxshape": (None, 20), "packing": "gzip"},
        "growing-middle": {"shape": (3, 4, 5), "chunks": (2, 3, 2), "maxshape": (5, None, 9)},
        "growing-wide": {
            "shape": (200, 512),
            "chunks": (25, 64),
            "maxshape": (200, None),
            "dtype": "i2",
            "packing": "all",
        },
        "growing-to-a-limit": {"chunks": (2, 3), "maxshape": (9, 20)},
        "growing-pages": {
            "shape": (2, 70000),
            "chunks": (1, 1),
            "maxshape": (2, None),
            "part": [s[:, :200], s[1, -3:]],
            "fillvalue": 7,
        },
        "fixed-pages": {
            "shape": (50, 70),
            "chunks": (1, 1),
            "part": [s[20], s[-1]],
            "fillvalue": 7,
        },
        "deep-tree": {"shape": (70, 90), "chunks": (1, 1), "maxshape": (None, None), "dtype": "i1"},
        "deep-old-tree": {"version": "earliest", "shape": (12, 20), "chunks": (1, 1)},
        "implicit": {"chunks": (2, 3), "maxshape": (9, 20), "layout": "early"},
        "single": {"chunks": (7, 10), "packing": "gzip"},
        "plain-edges": {"chunks": (2, 3), "packing": "shuffle", "layout": "plain-edges"},
        "compact": {"layout": "compact", "dtype": ">i4"},
        "gaps-old": {**gaps, "version": "earliest", "dtype": ">f4"},
        "gaps-fixed": gaps,
        "gaps-growing": {**gaps, "maxshape": (7, None)},
        "gaps-tree": {**gaps, "maxshape": (None, None), "packing": "gzip"},
        "gaps-zero": {"chunks": (2, 3), "part": gaps["part"]},
        "only-fill": {"part": [], "fillvalue": 7},
        "unwritten": {"part": []},
        "user-block": {"version": "earliest", "shape": (2, 3), "block": 1024},
        "user-block-chunks": {"block": 4096, "chunks": (2, 3), "maxshape": (None, 10)},
        "newest-layout-gzip": {**six, "packing": "gzip"},
        **{f"filter-{name}": {"chunks": (4, 9), "packing": name} for name in FILTERS},
        "filter-skipped": {"chunks": (1, 3), "packing": "lzf-shuffle", "dtype": "i2"},
        **{
            f"type-{np.dtype(t).name}{'-big' * (t[0] == '>')}": {
                "version": "latest",
                "dtype": t,
                "chunks": (4, 4),
            }
            for t in TYPES
        },
    }
    for name, options in cases.items():
        yield name, lambda path, options=options: write(path, **options)

    def unwritten_row(path):
        return write(path, "earliest", (2, 3), chunks=(1, 3), fillvalue=7, part=[0])

    yield "unwritten-row", unwritten_row
    yield "no-fill", lambda path: write(path, **gaps, fill_time="never") or "never written"
    yield "long-double", lambda path: write(path, dtype="g") or "float64"
    yield "resized-old", lambda path: resized(path, "earliest")
    yield "resized", lambda path: resized(path, "latest")
    yield "virtual", virtual
    yield "external", external
    yield "annotated", annotated
    yield (
        "twelve-bits",
        lambda path: typed(path, h5py.h5t.STD_I16LE, lambda t: t.set_precision(12), "float64"),
    )
    yield (
        "native-complex",
        lambda path: typed(path, h5py.h5t.COMPLEX_IEEE_F64LE, lambda t: None, "complex"),
    )


def drawn(count):
    """Seeded draws from the grid of all options."""
    rng = random.Random(1)
    for number in range(count):
        shape = rng.choice([(2, 3), (7, 10), (33, 40), (37,), (600,), (3, 5, 8)])
        options = {
            "version": rng.choice(VERSIONS),
            "shape": shape,
            "dtype": rng.choice(TYPES),
            "block": rng.choice([0, 0, 512, 2048]),
            "layout": rng.choice(["", "", "", "", "early", "compact"]),
            "part": rng.choice([None, None, None, [0], [-1], [np.s_[..., 1::5]], []]),
        }
        if rng.random() < 0.5:
            options["fillvalue"] = np.array(7).astype(options["dtype"])
        if options["layout"] != "compact" and rng.random() < 0.9:
            options["chunks"] = tuple(rng.choice([1, 2, (n + 1) // 2, n]) for n in shape)
            options["maxshape"] = tuple(rng.choice([n, n, 2 * n + 1, None]) for n in shape)
            options["packing"] = rng.choice(["none"] * 4 + list(FILTERS))
        yield f"drawn-{number}", lambda path, options=options: write(path, **options)


def main(folder, count="0"):
    folder = Path(folder)
    folder.mkdir(exist_ok=True)
    with (folder / "h5py.tsv").open("w") as table:
        for name, writer in [*chosen(), *drawn(int(count))]:
            path = folder / f"{name}.h5"
            try:
                table.write(row(path, writer(path)))
                Path(f"{path}.gz").write_bytes(gzip.compress(path.read_bytes(), mtime=0))
            except (TypeError, ValueError, OSError):
                # HDF5 itself rejects some combinations, such as szip on a tiny chunk.
                if not name.startswith("drawn"):
                    raise
            path.unlink(missing_ok=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
