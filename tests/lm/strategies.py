"""Small texts over few words, and models with n-grams missing, as pruning leaves them."""

from hypothesis import strategies as st

from smt.lm import NgramModel, train
from smt.lm.training import SMOOTHINGS

texts = st.lists(st.lists(st.sampled_from("aaabbcde"), max_size=7), min_size=1, max_size=12)
queries = st.lists(st.sampled_from("aaabbcde?"), max_size=8)  # `?` is always unknown
orders = st.integers(1, 6)
models = st.builds(train, texts, orders, st.sampled_from(SMOOTHINGS))


@st.composite
def pruned_models(draw):
    random = draw(st.randoms(use_true_random=True))
    entries = [e for e in draw(models).entries() if len(e[0]) == 1 or random.random() < 0.6]
    return NgramModel.of(
        (ngram, p, weight * (random.random() < 0.7)) for ngram, p, weight in entries
    )
