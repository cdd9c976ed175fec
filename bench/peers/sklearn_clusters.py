"""The cluster cell's work in scikit-learn, on one thread: sklearn_clusters.py FILE COLUMNS METHOD."""
import os

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
import json
import sys
import time

import numpy as np
from scipy.cluster.hierarchy import fcluster, linkage
from sklearn.cluster import KMeans
from sklearn.decomposition import PCA
from sklearn.metrics import pairwise_distances, pairwise_distances_argmin, silhouette_score
from sklearn.preprocessing import StandardScaler

path, width, method = sys.argv[1], int(sys.argv[2]), sys.argv[3]
raw = np.fromfile(path).reshape(width, -1).T

began = time.process_time()
x = np.ascontiguousarray(StandardScaler().fit_transform(raw))
sample = x[np.random.default_rng(1).choice(len(x), 3000, replace=False)]
distances = pairwise_distances(sample)
score = lambda labels: silhouette_score(distances, labels, metric="precomputed")
if method == "kmeans":
    best = max((KMeans(k, n_init=10, random_state=1).fit(sample) for k in range(2, 11)), key=lambda fit: score(fit.labels_))
    labels = KMeans(best.n_clusters, init=best.cluster_centers_, n_init=1).fit(x).labels_
else:
    tree = linkage(sample, "ward")
    best = max((fcluster(tree, k, "maxclust") for k in range(2, 11)), key=score)
    labels = best[pairwise_distances_argmin(x, sample)]
PCA(2).fit_transform(x)
print(json.dumps({"seconds": time.process_time() - began, "labels": labels.tolist()}))
