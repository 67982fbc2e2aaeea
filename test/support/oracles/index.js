/** For each setting: small random inputs, and its mathematics written a second time, by brute force. */
import facilityLocation from "./facility-location.js";

export const ORACLES = {
  "facility-location": facilityLocation,
};
