"""`python -m bot.phrases.training` writes the classifiers that ship with the package."""

from bot.phrases.guessing.classifier import file_of
from bot.phrases.guessing.examples import examples
from bot.phrases.training.fitting import fit

messages = list(examples())
print(f"{len(messages)} messages")
for name, classifier in fit(messages).items():
    classifier.save(file_of(name))
    print(f"{name}: {len(classifier.features)} features, {file_of(name).stat().st_size // 1000} kB")
