import { useEffect, useRef } from "preact/hooks";
import { copyExerciseLink } from "../../library/sharing.js";
import { canBeExercise, isExercise } from "../../model/exercise.js";
import { isUnread, pendingReads } from "../../model/reading.js";
import { notice, setAside, sheet, showsAtCell } from "../../model/table.js";
import { LinkField } from "../../ui/LinkField.jsx";
import { CalendarQuestion } from "../calendar/CalendarQuestion.jsx";
import { Preview, PreviewSwitch } from "./Preview.jsx";
import { InstanceChoice, Question } from "./Question.jsx";
import { Repair } from "./Repair.jsx";

function discard() {
  notice.value = {};
}

/** @param {{error: Fault}} props */
function ErrorNotice({ error }) {
  const { text, source } = notice.value;
  const box = useRef(/** @type {HTMLDivElement | null} */ (null));
  useEffect(() => {
    if (!error.cell || error.needsCalendar) box.current?.scrollIntoView({ block: "nearest" });
  }, [error]);
  const isQuestion = error.needsCalendar || source?.question;
  return (
    <div class={isQuestion ? "notice question" : "notice error"} ref={box}>
      {isQuestion && isUnread.value && (
        <strong>Before {source?.file.name || "the paste"} can be opened:</strong>
      )}
      <p id="error" role="alert">
        {error.message}
      </p>
      {error.needsCalendar && <CalendarQuestion />}
      {source?.question && <Question {...source.question} />}
      {text !== undefined && <Repair text={text} />}
      {isUnread.value && (
        <button type="button" onClick={discard}>
          Discard
        </button>
      )}
    </div>
  );
}

function Notes() {
  const { notes, link, source, error } = notice.value;
  if (!notes?.length && !(source && source.count > 1)) return null;
  return (
    <div class="notice notes" role="status">
      {notes && <p>{notes.join(" ")}</p>}
      {link && <LinkField link={link} />}
      {link && canBeExercise(sheet.value) && !isExercise.value && (
        <button type="button" onClick={copyExerciseLink}>
          Copy it as an exercise instead
        </button>
      )}
      {source?.question && !error && <Question {...source.question} />}
      {source && source.count > 1 && <InstanceChoice source={source} />}
      {source?.preview && !isUnread.value && <PreviewSwitch />}
    </div>
  );
}

function SetAside() {
  const waiting = setAside.value;
  if (!waiting) return null;
  const takeUp = () => {
    notice.value = waiting;
    setAside.value = undefined;
  };
  return (
    <p class="notice">
      <button type="button" onClick={takeUp}>
        Back to the unread {waiting.source?.file.name ? "file" : "paste"}
      </button>
    </p>
  );
}

export function Notice() {
  const { error, source } = notice.value;
  const isReading = pendingReads.value > 0;
  if (source?.isInDialog) return null;
  // The preview stays while it is read again, so that its fields keep the focus.
  return (
    <>
      {isReading && <p class="notice busy">Reading…</p>}
      {!isReading && error && !showsAtCell(error) && <ErrorNotice error={error} />}
      {!isReading && <Notes />}
      {!isReading && <SetAside />}
      {source?.preview && <Preview preview={source.preview} options={source.options} />}
    </>
  );
}
