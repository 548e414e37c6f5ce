from lafal.words.answers import Answers

class Vocabulary:
    def learn(self, texts: list[str], answers: Answers) -> None: ...
