import { Icon } from "../ui/Icon.jsx";

/** @param {{label?: string, onClick: () => void}} props */
export const Dismiss = ({ label = "Dismiss", onClick }) => (
  <button type="button" class="quiet" aria-label={label} onClick={onClick}>
    <Icon name="close" />
  </button>
);
