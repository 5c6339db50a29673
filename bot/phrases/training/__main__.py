"""`python -m bot.phrases.training` writes the model that ships with the package."""

from bot.phrases.guessing.classifier import MODEL_FILE
from bot.phrases.guessing.examples import examples
from bot.phrases.training.fitting import fit

messages = list(examples())
classifier = fit(messages)
classifier.save(MODEL_FILE)
print(f"{len(messages)} messages, {len(classifier.features)} features, {MODEL_FILE.stat().st_size // 1000} kB")
