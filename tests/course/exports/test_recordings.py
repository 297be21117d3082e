from smt.course.exports import recordings
from smt.grading.tasks.sheet import load_sheet


def test_a_recording_is_made_again_only_if_it_is_damaged_or_a_file_has_changed(
    tmp_path, monkeypatch
):
    files, made = {"tasks.py": b"old"}, iter([b"first\n", b"second", b"third"])
    monkeypatch.setenv("SMT_CACHE", str(tmp_path))
    monkeypatch.setattr(recordings, "installed_files", lambda: files)
    monkeypatch.setattr(recordings, "record", lambda sheet: next(made))
    sheet, kept = load_sheet(1), tmp_path / "recordings" / "sheet1"
    assert recordings.recording_of(sheet) == recordings.recording_of(sheet) == b"first\n"
    kept.write_bytes(kept.read_bytes()[:-1])
    assert recordings.recording_of(sheet) == b"second"
    files["tasks.py"] = b"new"
    assert recordings.recording_of(sheet) == b"third"
