"""A single-item auction as a Gymnasium environment. The agent sees its value, and chooses what share of it to bid."""

import gymnasium
import numpy as np
from market import Market


class AuctionEnv(gymnasium.Env):
    def __init__(self, *scenario_and_flags):
        self.observation_space = gymnasium.spaces.Box(0, 1, shape=(1,), dtype=np.float64)
        self.action_space = gymnasium.spaces.Box(0, 1, shape=(1,), dtype=np.float64)
        self.market = Market(*scenario_and_flags)
        self.value = 0.0

    def observe(self, answer):
        """After the last round there is no new value, so the last one is repeated."""
        if answer["observations"]:
            self.value = answer["observations"]["0"]["type"]
        return np.array([self.value], dtype=np.float64)

    def reset(self, *, seed=None, options=None):
        super().reset(seed=seed)
        return self.observe(self.market.ask(reset={"seed": int(self.np_random.integers(2**31))})), {}

    def step(self, action):
        answer = self.market.ask(step={"0": float(action[0]) * self.value})
        return self.observe(answer), float(answer["rewards"]["0"]), answer["done"], False, {}

    def close(self):
        self.market.close()


if __name__ == "__main__":
    from gymnasium.utils.env_checker import check_env

    with AuctionEnv() as env:
        check_env(env, skip_render_check=True)
    print("The environment passes check_env.")
