import { t } from "../i18n";

export const largestFile = 50 * 1024 * 1024;

export const tooLarge = () => new Error(t("An imported file may be at most 50 MB, also once it is unzipped."));
