"""How a member has fared in the market."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class PastAward:
    """One block of one product, whose gate has closed."""

    product: str
    start_s: float
    end_s: float
    price: float
    """The clearing price, in $ per MW and hour."""
    offered_mw: float
    award_mw: float
    score: float | None = None
    """Over the part that is settled. None before that, and if nothing was awarded or requested."""
