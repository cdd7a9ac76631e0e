/** A STOP or a START: who sent it, to which of our numbers, and which tenants that number concerns. */
export interface OptOutRequest {
  /** The number of the person who wants messages to stop or to start again. */
  readonly phoneNumber: string;
  /** Our number, from which that person was sent messages. */
  readonly sender: string;
  /** The tenant that received the request. */
  readonly heardBy: string;
  /** The tenants whose carriers own `sender`. They differ from `heardBy` if the number is lent or shared. */
  readonly ownerIds: readonly string[];
  /** Whether `heardBy` made the request up, on a sandbox that is shared with it. */
  readonly isPlayed: boolean;
  /** When the carrier got the request, if Postern fetched it later. Otherwise it was made just now. */
  readonly receivedAt?: Date;
}
