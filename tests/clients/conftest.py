"""These tests run the real tools of speech pipelines, and never reach for the network."""

import espeakng_loader
import pytest


@pytest.fixture(autouse=True)
def offline_clients(monkeypatch, tmp_path):
    monkeypatch.setenv("PHONEMIZER_ESPEAK_LIBRARY", espeakng_loader.get_library_path())
    monkeypatch.setenv("ESPEAK_DATA_PATH", espeakng_loader.get_data_path())
    monkeypatch.setenv("HF_HOME", str(tmp_path / "huggingface"))
    for name in ("HF_HUB_OFFLINE", "HF_DATASETS_OFFLINE", "HF_HUB_DISABLE_TELEMETRY"):
        monkeypatch.setenv(name, "1")
    monkeypatch.chdir(tmp_path)
