"""Threads, processes, Ctrl-C and the progress bar."""

import io
import json
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import genielab
import joblib
import numpy as np
import pytest
from genielab import Clustering, Genie

inherited = {}


def points(seed):
    return np.random.default_rng(seed).random((3000, 3))


def labels_for(seed):
    return Genie(5, n_jobs=2).fit_predict(points(seed)).tolist()


def inherited_prediction(_):
    return inherited["model"].predict([10]).tolist()


def test_the_threads_change_nothing():
    for n_jobs in (1, 5, -1, -99):
        assert Genie(5, n_jobs=n_jobs).fit_predict(points(0)).tolist() == labels_for(0)


def test_several_threads_fit_and_share_an_estimator():
    model = Genie(5).fit(points(0))

    def work(seed):
        predicted = model.predict(points(seed)).tolist()
        return labels_for(seed), predicted, model.cut(threshold=seed / 10).tolist()

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(8))) == list(map(work, range(8)))


@pytest.mark.filterwarnings("ignore:.*fork")
@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_multiprocessing_works_after_the_parent_has_used_threads(start):
    expected = [labels_for(seed) for seed in range(3)]
    with multiprocessing.get_context(start).Pool(1) as pool:
        assert pool.map_async(labels_for, range(3)).get(300) == expected


@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_child_can_use_an_estimator_that_a_thread_was_in_at_the_fork():
    inside, leave = threading.Event(), threading.Event()

    def metric(a, b):
        if 5 in (a, b):
            inside.set()
            leave.wait()
        return abs(a - b)

    inherited["model"] = Genie(2, metric=metric).fit([0, 1, 8, 9])
    busy = threading.Thread(target=inherited["model"].predict, args=([5],))
    busy.start()
    try:
        inside.wait()
        with multiprocessing.get_context("fork").Pool(1) as pool:
            assert pool.map_async(inherited_prediction, [0]).get(300) == [[1]]
    finally:
        leave.set()
        busy.join()


def test_joblib_sends_fitted_estimators_back():
    jobs = (joblib.delayed(Genie(5).fit)(points(seed)) for seed in range(2))
    models = joblib.Parallel(2)(jobs)
    assert [model.predict(points(i)).tolist() for i, model in enumerate(models)] == [
        labels_for(seed) for seed in range(2)
    ]


def many_vectors():
    return np.random.default_rng(0).random((1_000_000, 20))


def slow_strings():
    random = np.random.default_rng(0)
    return [random.integers(97, 101, 4_000_000, np.uint8).tobytes() for _ in range(5)]


def stuck_read():
    os.mkfifo("pipe")
    genielab.read("pipe")


HUGE_SWEEP = {
    "datasets": [{"generate": "blobs", "n": 500_000, "d": 20}],
    "methods": [{"name": "genie", "mst": "prim"}],
}

# Each would take many minutes, or for ever.
ENDLESS = {
    "vectors": lambda: Genie(mst="prim").fit(many_vectors()),
    "neighbours": lambda: Clustering(method="auto").fit(many_vectors()),
    "Ward": lambda: Clustering(5, method="ward").fit(many_vectors()),
    "k-means": lambda: Clustering(5000, method="kmeans").fit(many_vectors()),
    "long pairs": lambda: Genie().fit(slow_strings()),
    "predict": lambda: Genie(1).fit(slow_strings()[:1]).predict(slow_strings() * 3),
    "Python function": lambda: Genie(metric=lambda a, b: 1).fit(range(200_000)),
    "built-in function": lambda: Genie(metric=max).fit(range(200_000)),
    "function on threads": lambda: Genie(metric=max, n_jobs=2).fit(range(200_000)),
    "read": stuck_read,
    "run": lambda: genielab.run(HUGE_SWEEP),
}


@pytest.mark.filterwarnings("ignore::genielab.GenielabWarning")
@pytest.mark.parametrize("stage", ENDLESS)
def test_ctrl_c_stops_the_work_and_leaves_the_module_usable(stage):
    """The signal comes from a Python thread, which also shows that the GIL is free."""
    expected = labels_for(0)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.7, os.kill, [os.getpid(), signal.SIGINT])
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            ENDLESS[stage]()
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, handler)
    assert labels_for(0) == expected


def test_python_can_exit_while_a_daemon_thread_fits():
    script = """if True:
        import threading, time, numpy
        from genielab import linkage
        X = numpy.random.default_rng(0).random((200_000, 20))
        threading.Thread(target=lambda: linkage(X, mst="prim"), daemon=True).start()
        time.sleep(0.5)
    """
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=False
    )
    assert (done.returncode, done.stderr) == (0, "")


def test_verbose_draws_a_bar_and_nothing_else_prints(blobs, capfd):
    Genie(3).fit(blobs).predict(blobs)
    assert capfd.readouterr() == ("", "")
    Genie(3, verbose=True).fit(blobs)
    out, err = capfd.readouterr()
    assert (
        out == "" and err.startswith("\rclustering [ ") and "#] 100%" in err and err.endswith("\n")
    )


def test_the_bar_shows_the_progress_of_one_long_pair(monkeypatch):
    class ShownError(Exception):
        pass

    class Terminal(io.StringIO):
        def write(self, text):
            if "one long pair at" in text:
                raise ShownError
            return len(text)

    monkeypatch.setattr(sys, "stderr", Terminal())
    with pytest.raises(ShownError):
        Genie(verbose=True, n_jobs=1).fit(slow_strings()[:2])


def test_the_command_starts_without_numpy():
    script = "import json, sys, genielab.__main__; print(json.dumps(list(sys.modules)))"
    assert "numpy" not in json.loads(subprocess.check_output([sys.executable, "-c", script]))
