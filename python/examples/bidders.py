"""Learning bidders meet in an auction. Each tries offer prices, and leans towards those that paid.

With three bidders any two can meet the requirement, so they undercut each other. With two, both are needed, and they
learn to ask for more.
"""

import argparse

import numpy as np

import tickwatt
from tickwatt.zoo import parallel_env

BAND_MW = 1.0
PRICES = np.arange(0.0, 61, 10)


class Bidder:
    """An epsilon-greedy bandit that forgets, since its rivals learn too."""

    def __init__(self, seed: int) -> None:
        self.random = np.random.default_rng(seed)
        self.values = np.zeros(len(PRICES))
        self.tries = np.zeros(len(PRICES))
        self.choice = 0

    def choose(self, exploration: float) -> float:
        explores = self.random.random() < exploration
        self.choice = int(self.random.integers(len(PRICES)) if explores else np.argmax(self.values))
        return float(PRICES[self.choice])

    def learn(self, reward: float) -> None:
        self.tries[self.choice] += 1
        self.values[self.choice] += (reward - self.values[self.choice]) / min(self.tries[self.choice], 30)


def compete(count: int, episodes: int) -> None:
    auction = {"type": "auction", "requirement-mw": 1.8}
    # Steady prices leave the rivals as the only thing to learn. The regulation price is the auction's cap.
    iso = {"clearing": auction, "regulation-price": 60, "energy-price": 20}
    env = parallel_env({"duration": "4d", "iso": iso, "batteries.bidder.count": count})
    bidders = {name: Bidder(seed) for seed, name in enumerate(env.possible_agents)}
    paid = env.observation_names(env.possible_agents[0]).index("last_regulation_price")
    print(f"{count} bidders of {BAND_MW:g} MW for 1.8 MW")
    for episode in range(episodes):
        exploration = max(0.02, 1 - episode / max(1, 0.7 * episodes))
        env.reset(seed=episode)
        prices = []
        while env.agents:
            actions = {}
            for name in env.agents:
                situation = env.situation(name)
                restoring_mw = situation.restoring_mw(BAND_MW) if situation else 0.0
                actions[name] = [BAND_MW, restoring_mw, bidders[name].choose(exploration)]
            observations, rewards, *_ = env.step(actions)
            for name, reward in rewards.items():
                bidders[name].learn(reward)
            prices.append(max(observation[paid] for observation in observations.values()))
        if episode in (0, episodes // 2, episodes - 1):
            asks = ", ".join(f"{PRICES[np.argmax(bidder.values)]:g}" for bidder in bidders.values())
            print(f"  episode {episode + 1}: cleared at {np.mean(prices):.1f} $/MW; they like to ask {asks}")
    env.close()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--episodes", type=int, default=12)
    with tickwatt.session():
        for bidder_count in (3, 2):
            compete(bidder_count, parser.parse_args().episodes)
