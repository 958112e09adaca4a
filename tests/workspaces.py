"""The interpreted workspace of the tests, which rejects whatever compiled code would get wrong."""

from py_solvers.wasm import Vector, Workspace


def _check_word(value):
    if not isinstance(value, int) or not -(2**63) <= value < 2**63:
        raise OverflowError(f"{value!r} is no 64-bit integer")


class StrictArray(list):
    def __getitem__(self, index):
        if type(index) is int:
            if index < 0:
                raise IndexError(f"negative index {index}")
        elif type(index) is slice:
            limits = (index.start, index.stop)
            if any(limit is not None and not 0 <= limit <= len(self) for limit in limits):
                raise IndexError(f"{index} reaches outside the array")
        return list.__getitem__(self, index)

    def __setitem__(self, index, value):
        if isinstance(index, slice):
            value = list(value)
            assert len(value) == len(self[index]), "an array cannot change its length"
            for word in value:
                _check_word(word)
        elif index < 0:
            raise IndexError(f"negative index {index}")
        elif isinstance(list.__getitem__(self, index), Vector):
            assert isinstance(value, Vector), "only a Vector can be stored"
        else:
            _check_word(value)
        list.__setitem__(self, index, value)


class StrictWorkspace(Workspace):
    favours_vectors = True

    def array(self, values):
        words = list(values)
        stored = self.zeros(len(words))
        stored[:] = words
        return stored

    def zeros(self, length):
        return StrictArray([0] * length)

    def zero_vectors(self, length):
        return StrictArray(super().zero_vectors(length))

    def records(self, row, rows):
        return StrictArray(super().records(row, rows))

    def run(self, kernel, *arguments):
        result = kernel(*arguments)
        if result is not None:
            _check_word(result)
        return result
