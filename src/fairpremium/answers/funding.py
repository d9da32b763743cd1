"""The three answers about money, under the name by which earlier releases offered them."""

from fairpremium.answers.bills import who_pays
from fairpremium.answers.fund import is_the_fund_enough
from fairpremium.answers.market_fund import market_fund_caveat
from fairpremium.answers.rate import what_rate

__all__ = ["is_the_fund_enough", "market_fund_caveat", "what_rate", "who_pays"]
