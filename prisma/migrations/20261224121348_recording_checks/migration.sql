-- CreateTable
CREATE TABLE "RecordingCheck" (
    "id" TEXT NOT NULL,
    "versionId" TEXT NOT NULL,
    "fileName" TEXT NOT NULL,
    "fileHash" TEXT NOT NULL,
    "fileBytes" BIGINT NOT NULL,
    "passed" BOOLEAN NOT NULL,
    "faultCount" INTEGER NOT NULL,
    "minorFrames" BIGINT NOT NULL,
    "report" TEXT NOT NULL,
    "authorId" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "RecordingCheck_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "RecordingCheck_versionId_idx" ON "RecordingCheck"("versionId");

-- AddForeignKey
ALTER TABLE "RecordingCheck" ADD CONSTRAINT "RecordingCheck_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES "MapVersion"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RecordingCheck" ADD CONSTRAINT "RecordingCheck_authorId_fkey" FOREIGN KEY ("authorId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE TRIGGER "permanent" BEFORE UPDATE OR DELETE OR TRUNCATE ON "RecordingCheck" EXECUTE FUNCTION refuse_change();
