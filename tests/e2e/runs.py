"""Looking into run folders."""

import h5py


def classes_in(path):
    """The classes and group orders of a result file or a run folder, to compare with another's."""
    with h5py.File(path / "result.h5" if path.is_dir() else path, "r") as result:
        return result["classes"][:].tobytes(), result["group_orders"][:].tobytes()


def segments_in(folder):
    return sorted(folder.glob("segment-*.h5"))


def without_time(report):
    return {key: value for key, value in report.items() if key not in ("cpu_seconds", "command")}


def contents_of(folder):
    return {path.name: path.read_bytes() for path in folder.rglob("*") if path.is_file()}
