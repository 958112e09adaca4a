"""Random numbers for kernels, the same on every host."""

from py_solvers.wasm import Array, Record, Workspace

_WORD = 0xFFFFFFFF
_LN_2 = 177  # in 256ths


class Random(Record):
    state: int


def seeded(space: Workspace, seed: int) -> Random:
    return space.record(Random((seed * 2654435761 + 88675123) % _WORD + 1))


def next_word(random: Random) -> int:
    """32 bits, never all zero: the xorshift generator of Marsaglia (2003)."""
    word = random.state
    word ^= (word << 13) & _WORD
    word ^= word >> 17
    word ^= (word << 5) & _WORD
    random.state = word
    return word


def below(random: Random, limit: int) -> int:
    """Uniform from 0 to `limit` − 1, for a limit under 2³¹."""
    return (next_word(random) * limit) >> 32


def either_way(random: Random) -> int:
    """1 or −1."""
    return 2 * below(random, 2) - 1


def exponential(random: Random) -> int:
    """Nearly exponential with mean 1, in 256ths: the logarithm is linear between powers of two."""
    word = next_word(random)
    halvings = 0
    while word < 1 << 31:
        word <<= 1
        halvings += 1
    return ((256 * halvings + 512 - (word >> 23)) * _LN_2) >> 8


def shuffle(random: Random, items: Array, count: int) -> None:
    for last in range(count - 1, 0, -1):
        other = below(random, last + 1)
        items[last], items[other] = items[other], items[last]


def far(random: Random, limit: int) -> int:
    """A number below the limit, about as likely to have any number of digits."""
    bits = 1
    while limit >> bits:
        bits += 1
    return below(random, min(limit, 2 << below(random, bits)))
