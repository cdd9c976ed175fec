"""scikit-learn's and XGBoost's side of bench/models-trees.bench.ts, on one thread. Prints JSON.

`accuracy`: public tables, and each model's mean score over five folds (row number modulo 5).
`speed FILE COLUMNS TASK MODEL`: the CPU seconds of XGBoost, or of a forest of ten trees, on a file of float64 columns, the last being the target.
"""
import os
os.environ["OMP_NUM_THREADS"] = "1"
import json, sys, time
import numpy as np
from sklearn import datasets, ensemble, metrics, tree
from sklearn.model_selection import PredefinedSplit, cross_val_score

MODELS = {
    "tree": (tree.DecisionTreeClassifier, tree.DecisionTreeRegressor),
    "forest": (ensemble.RandomForestClassifier, ensemble.RandomForestRegressor),
    "boosting": (ensemble.HistGradientBoostingClassifier, ensemble.HistGradientBoostingRegressor),
}

def vega(name, target, dropped=()):
    rows = [row for row in json.load(open(f"node_modules/vega-datasets/data/{name}.json")) if row[target] is not None]
    return [[row[key] for row in rows] for key in rows[0] if key not in (target, *dropped)] + [[row[target] for row in rows]]

def shipped(load):
    x, y = load(return_X_y=True)
    return [*x.T.tolist(), y.tolist()]

def encoded(column, fill):
    """Text becomes one-hot. Trees and forests of this version take no missing values, so those get the median."""
    if any(isinstance(value, str) for value in column):
        return [[value == level for value in column] for level in dict.fromkeys(column)]
    values = np.array(column, dtype=float)
    return [np.nan_to_num(values, nan=np.nanmedian(values)) if fill else values]

def accuracy():
    for name, task, columns in [
        ("Digits", "classification", shipped(datasets.load_digits)),
        ("Breast cancer", "classification", shipped(datasets.load_breast_cancer)),
        ("Wine", "classification", shipped(datasets.load_wine)),
        ("Penguins", "classification", vega("penguins", "Species")),
        ("Diabetes", "regression", shipped(datasets.load_diabetes)),
        ("Cars", "regression", vega("cars", "Miles_per_Gallon", ["Name", "Year"])),
    ]:
        y, scores = columns[-1], {}
        for model, kinds in MODELS.items():
            x = np.array([part for column in columns[:-1] for part in encoded(column, model != "boosting")]).T
            folds = PredefinedSplit(np.arange(len(y)) % 5)
            seeds = range(10 if model == "tree" else 1)
            scores[model] = np.mean([cross_val_score(kinds[task == "regression"](random_state=seed), x, y, cv=folds) for seed in seeds])
        yield {"name": name, "task": task, "columns": columns, "scores": scores}

def speed(path, width, task, name):
    import xgboost
    table = np.fromfile(path).reshape(int(width), -1)
    x, y = np.ascontiguousarray(table[:-1].T), table[-1]
    numeric = task == "regression"
    if name == "forest":
        model = MODELS[name][numeric](n_estimators=10, max_leaf_nodes=4096, max_features=0.5 if numeric else "sqrt")
    else:
        model = (xgboost.XGBClassifier, xgboost.XGBRegressor)[numeric](
            n_estimators=100, learning_rate=0.1, tree_method="hist", grow_policy="lossguide", max_leaves=31, max_depth=0, n_jobs=1)
    start = time.process_time()
    model.fit(x, y)
    seconds = time.process_time() - start
    return {"seconds": seconds, "loss": float(metrics.mean_squared_error(y, model.predict(x)) if numeric else metrics.log_loss(y, model.predict_proba(x)))}

print(json.dumps(list(accuracy()) if sys.argv[1] == "accuracy" else speed(*sys.argv[2:])))
