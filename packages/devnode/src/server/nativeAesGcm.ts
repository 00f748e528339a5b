import { createCipheriv, createDecipheriv } from 'node:crypto'
import type { AesGcm } from '../storage/aesGcm.js'

const authTagLength = 16

/** Node's own cipher. With the portable one, decrypting a state file is most of a restart. */
export const nativeAesGcm: AesGcm = (key, nonce, associatedData) => ({
  encrypt(plaintext) {
    const cipher = createCipheriv('aes-256-gcm', key, nonce).setAAD(associatedData)
    return Buffer.concat([cipher.update(plaintext), cipher.final(), cipher.getAuthTag()])
  },
  decrypt(sealed) {
    const decipher = createDecipheriv('aes-256-gcm', key, nonce, { authTagLength })
    decipher.setAAD(associatedData).setAuthTag(sealed.subarray(-authTagLength))
    const plaintext = decipher.update(sealed.subarray(0, -authTagLength))
    decipher.final()
    return plaintext
  },
})
