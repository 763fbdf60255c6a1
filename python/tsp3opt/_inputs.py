"""Hands paths, arrays, frames and lists to the library. NumPy and pandas stay optional."""

import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ._native import Input


def one(
    points: Any, matrix: Any, keywords: Mapping[str, object], tour: object = None
) -> tuple[Input, Mapping[str, object]]:
    """The network of a call, and its keywords. A matrix beside the points is one of those."""
    if points is None and matrix is None:
        raise TypeError("give either points, a frame or a path, or else matrix=")
    if "plot" in keywords or "save_matrix" in keywords:
        _check_targets(keywords, [points, matrix, tour, keywords.get("initial")])
    if points is None:
        return _convert("matrix", matrix, True, keywords), keywords
    network = _convert("points", points, False, keywords)
    if matrix is None:
        return network, keywords
    return network, {**keywords, "matrix": _convert("matrix", _aligned(matrix, points), True, {})}


def _check_targets(keywords: Mapping[str, Any], inputs: Iterable[Any]) -> None:
    """Refuses, before any work, a file that has no folder or would replace another of the call."""
    taken = [os.path.realpath(os.fsdecode(path)) for path in inputs if _is_path(path)]
    for key in ("save_matrix", "plot"):
        if _is_path(keywords.get(key)):
            path = os.path.realpath(os.fsdecode(keywords[key]))
            os.stat(os.path.dirname(path))
            if path in taken:
                raise ValueError(f"{key}: the call already uses {path}; choose another name")
            taken.append(path)


def _aligned(matrix: Any, points: Any) -> Any:
    """Numbers in a frame's index do not reach the library, so a matrix headed by them is put in
    the stops' order here. Numbers that merely count the matrix's rows say nothing."""
    if not (_is_frame(matrix) and _is_frame(points)) or points.index.dtype.kind not in "iu":
        return matrix
    index = list(points.index)
    is_headed = all(len(side) == len(index) == len({*side} & {*index}) for side in matrix.axes)
    if is_headed and list(matrix.index) != list(range(len(index))):
        return list(_cells(matrix.loc[index, index]))
    return matrix


def many(batch: Any, matrix: Any, keywords: Mapping[str, object]) -> Iterator[Input | Exception]:
    """The networks of a batch, with an exception in the place of a bad one."""
    if (batch is None) == (matrix is None):
        raise TypeError("give either a batch, or else matrix= with a batch of matrices")
    name, items = ("batch", batch) if matrix is None else ("matrix", matrix)
    if _is_path(items):
        items = [items]
    elif _is_frame(items) or isinstance(items, Mapping):
        raise TypeError(f"{name}: give an iterable of networks, not a {type(items).__name__}")
    elif getattr(items, "ndim", None) == 2:
        raise ValueError(f"{name}: the shape {tuple(items.shape)} is that of one network")
    return _each(name, iter(items), matrix is not None, keywords)


def _is_path(data: object) -> bool:
    return isinstance(data, (str, bytes, os.PathLike))


def _each(
    name: str, items: Iterator[Any], is_matrix: bool, keywords: Mapping[str, object]
) -> Iterator[Input | Exception]:
    for index, item in enumerate(items):
        try:
            yield _convert(f"{name}[{index}]", item, is_matrix, keywords)
        except (OSError, TypeError, ValueError) as error:
            yield error


def _convert(name: str, data: Any, is_matrix: bool, keywords: Mapping[str, object]) -> Input:
    if _is_path(data):
        path = os.fsdecode(data)
        os.stat(path)  # Raises FileNotFoundError, as open() would.
        return Input.file(path)
    stated = keywords.get("format")
    is_matrix = is_matrix or stated == "matrix"
    is_table = stated == "links" or keywords.get("columns") is not None
    if _is_frame(data):
        return _of_frame(name, data, is_matrix, is_table)
    if isinstance(data, Mapping):
        if is_matrix or is_table:
            raise TypeError(f"{name}: a mapping is for points by name; give rows or a frame")
        return Input.points(name, list(data.values()), [str(key) for key in data])
    rows = _rows(name, data)
    if is_table:
        return Input.table(name, rows, [])
    return Input.matrix(name, rows, [], []) if is_matrix else Input.points(name, rows, [])


def _rows(name: str, data: Any) -> Any:
    """A list of rows, or else an array of doubles in C's order."""
    if not hasattr(data, "__array__"):
        if not isinstance(data, Iterable):
            raise TypeError(f"{name}: give rows of numbers or a path, not {type(data).__name__}")
        return list(data)
    import numpy

    array = numpy.asanyarray(data)
    if array.ndim == 1 and array.dtype.kind in "OV":  # Rows that are tuples or records.
        return array.tolist()
    if array.ndim != 2:
        advice = "; solve_many takes a batch" if array.ndim == 3 else ""
        raise ValueError(f"{name}: the shape {array.shape} is not that of rows of numbers{advice}")
    if array.dtype.kind in "cmM":
        raise ValueError(f"{name}: row 0: {array.dtype} is not a type of real number")
    if array.dtype.kind not in "biuf" or _outgrows_doubles(array):
        return array.tolist()
    array = array.astype(numpy.float64, order="C", copy=not array.flags.aligned)
    return array.filled(numpy.nan) if hasattr(array, "filled") else array


def _outgrows_doubles(column: Any) -> bool:
    """Whether an array or a frame's column has integers that may not survive as doubles."""
    if column.dtype.kind not in "iu" or column.dtype.itemsize < 8:
        return False
    return bool(((column > 2**53) | (column < -(2**53))).any())


def _is_frame(data: object) -> bool:
    return hasattr(data, "iloc") and hasattr(data, "columns")


def _of_frame(name: str, frame: Any, is_matrix: bool, is_table: bool) -> Input:
    """A frame is read as the command reads its CSV. Only plain numbers take a shorter way."""
    index, headings = _names(frame.index), _names(frame.columns)
    is_indexed_by_name = frame.index.dtype.kind not in "iu"
    has_headings = frame.columns.dtype.kind not in "iu"
    is_numeric = all(dtype.kind in "biuf" for dtype in frame.dtypes)
    is_square_matrix = is_matrix and len(index) == len(headings)
    if not is_table and (is_square_matrix or not has_headings):
        if is_numeric and not any(_outgrows_doubles(column) for _, column in frame.items()):
            rows = _rows(name, frame.to_numpy(dtype=float, na_value=float("nan")))
        else:
            rows = list(_cells(frame))
        if is_matrix:
            # Numbers name the nodes only if neither side has names.
            row_names = index if is_indexed_by_name or not has_headings else []
            column_names = headings if has_headings or not is_indexed_by_name else []
            return Input.matrix(name, rows, row_names, column_names)
        return Input.points(name, rows, index if is_indexed_by_name else [])
    # The index heads each row, as in to_csv(). In place of numbers come the rows' positions.
    first = index if is_indexed_by_name else range(len(index))
    corner = "" if frame.index.name is None or not is_indexed_by_name else str(frame.index.name)
    rows = ((head, *row) for head, row in zip(first, _cells(frame), strict=True))
    return Input.table(name, rows, [corner, *headings])


def _names(index: Iterable[object]) -> list[str]:
    return [str(name) for name in index]


def _cells(frame: Any) -> Any:
    """The rows, with None for whatever pandas counts as missing."""
    return frame.astype(object).where(frame.notna(), None).itertuples(index=False, name=None)
