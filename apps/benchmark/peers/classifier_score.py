"""How often a classifier tells two samples apart, with the network of Lueckmann et al. (2021).

Each line of stdin has "reference" and "draws". The answer is the accuracy on a fifth that is held out.
"""

import json
import sys
import warnings

import numpy as np
from sklearn.model_selection import train_test_split
from sklearn.neural_network import MLPClassifier


def score(reference: list[list[float]], draws: list[list[float]]) -> float:
    rows = (np.vstack([reference, draws]) - np.mean(reference, axis=0)) / np.std(reference, axis=0)
    labels = np.repeat([0, 1], [len(reference), len(draws)])
    train, test, train_labels, test_labels = train_test_split(rows, labels, test_size=0.2, random_state=1)
    width = 10 * rows.shape[1]
    network = MLPClassifier(hidden_layer_sizes=(width, width), max_iter=10_000, random_state=1)
    return float(network.fit(train, train_labels).score(test, test_labels))


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for line in sys.stdin:
        print(json.dumps(score(**json.loads(line))), flush=True)
