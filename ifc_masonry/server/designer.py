"""Running the queued designs of a data folder, each review's in order."""

import contextlib
import logging
import threading
import time

from filelock import FileLock, Timeout

from ifc_masonry.errors import InputError
from ifc_masonry.server import work
from ifc_masonry.server.database import NotFound
from ifc_masonry.server.pool import Job, Pool
from ifc_masonry.server.records import Design, DesignProgress, followed_since
from ifc_masonry.server.store import Store
from ifc_masonry.supervised import failure_message

_REVIEWS_AT_ONCE = 3
# Another server on the same folder cannot wake us, so we also look this often.
_LOOK_INTERVAL_S = 1.0

_log = logging.getLogger(__name__)


class Designer:
    """The queue is the store's. Whoever holds a review's lock file works on that review.

    The system frees the lock of a process that is killed, so its designs are taken up again.
    """

    def __init__(self, store: Store, pool: Pool) -> None:
        self._store = store
        self._pool = pool
        self._progress: dict[str, DesignProgress] = {}
        self._queued = threading.Semaphore(0)
        self._ended = threading.Condition()
        self._closed = False
        self._threads = [
            threading.Thread(target=self._keep_working, daemon=True)
            for _ in range(_REVIEWS_AT_ONCE)
        ]
        for thread in self._threads:
            thread.start()

    def wake(self) -> None:
        self._queued.release()

    def as_it_stands(self, design: Design) -> Design:
        """The design, with its progress if we are running it."""
        progress = self._progress.get(design.id)
        if design.has_ended or progress is None:
            return design
        return design.model_copy(update={"state": "running", "progress": progress})

    def wait(self, design_id: str, seconds: float) -> Design:
        """The design once it has ended, or as it stands after so long."""
        deadline = time.monotonic() + seconds
        with self._ended:
            while True:
                design, left_s = self._store.design(design_id), deadline - time.monotonic()
                if design.has_ended or left_s <= 0 or self._closed:
                    return self.as_it_stands(design)
                self._ended.wait(min(left_s, _LOOK_INTERVAL_S))

    def close(self) -> None:
        """Stop at once. Unfinished designs stay queued."""
        self._closed = True
        self._pool.close()
        self._queued.release(len(self._threads))
        for thread in self._threads:
            thread.join(_LOOK_INTERVAL_S)

    def _keep_working(self) -> None:
        while not self._closed:
            try:
                if self._run_next():
                    continue
            except Exception:  # a full disk, say: the design stays queued and is tried again
                _log.exception("Cannot record a design in %s", self._store.folder)
            self._queued.acquire(timeout=_LOOK_INTERVAL_S)

    def _run_next(self) -> bool:
        for review_id in dict.fromkeys(design.review for design in self._store.queued()):
            lock = FileLock(self._store.folder_of(review_id) / "lock", timeout=0)
            with contextlib.suppress(Timeout, NotFound), lock:
                # Read again: someone else may have finished one before we got the lock.
                for design in self._store.review(review_id).designs:
                    if not design.has_ended:
                        self._run(design)
                        return True
        return False

    def _run(self, design: Design) -> None:
        def show(task: str, share: float) -> None:
            self._progress[design.id] = DesignProgress(task=task, share=share)

        show("Starting", 0.0)
        try:
            order = self._order(design)
            with self._pool.worker(Job(design.review, design.revision, "designs")) as worker:
                outcome = worker.call(work.design, order, on_report=show)
            self._store.finish(design, outcome)
        except Exception as error:
            if not self._closed:
                refused = isinstance(error, InputError)
                self._store.fail(design, failure_message(error), refused=refused)
        finally:
            del self._progress[design.id]
            with self._ended:
                self._ended.notify_all()

    def _order(self, design: Design) -> work.Order:
        revision = self._store.revision_of(design)
        order = work.Order(revision.upload, design.choices, self._store.file_of(design, "json"))
        if revision.followed_ids is not None:
            return order
        designs = self._store.review(design.review).designs
        earlier = [d for d in designs if d.state == "done" and d.revision < design.revision]
        if not earlier:
            return order
        before = max(reversed(earlier), key=lambda d: d.revision)
        base_revision = next(d.revision for d in designs if d.id == design.base)
        revisions = self._store.revisions(design.review)[: before.revision]
        return order._replace(
            before=work.Before(
                revisions[-1].upload,
                self._store.file_of(before, "json"),
                followed_since(base_revision, revisions),
            )
        )
